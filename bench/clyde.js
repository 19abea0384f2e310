// The reference's side of clyde.go: reads a job a line, and answers each with its time and result.
const { parse } = require('@clyde-lang/parser');
const { Interpreter, EventType } = require('@clyde-lang/interpreter');

const WARM_UP = 2e9; // nanoseconds in which V8 compiles each task, untimed

function play(document, blocks, digest) {
  const dialogue = Interpreter(document);
  let lines = 0, menus = 0, events = 0, last = '';
  dialogue.on(EventType.EVENT_TRIGGERED, () => events++);
  for (const block of blocks) {
    dialogue.start(block);
    for (let content; (content = dialogue.getContent()).type !== 'end';) {
      if (content.type === 'options') {
        menus++;
        dialogue.choose(0);
      } else {
        lines++;
        last = content.text;
        digest?.update(`${content.speaker ?? ''}: ${content.text}\n`);
      }
    }
  }
  return `${lines} lines, ${menus} menus, ${events} events, last ${last}`;
}

function nanoseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) * 1000;
}

function repeat(work, least) {
  let spent = 0, done = 0, answer;
  for (const began = nanoseconds(); spent < least; done++) {
    answer = work();
    spent = nanoseconds() - began;
  }
  return { Time: Math.round(spent / done), Answer: answer };
}

async function serve() {
  const documents = new Map(), warm = new Set();
  for await (const line of require('readline').createInterface({ input: process.stdin })) {
    const { Task, Text, Blocks, Least } = JSON.parse(line);
    if (!documents.has(Text)) documents.set(Text, parse(Text));
    const document = documents.get(Text);
    if (Task === 'digest') {
      const digest = require('crypto').createHash('sha256');
      play(document, Blocks, digest);
      console.log(JSON.stringify({ Answer: digest.digest('hex') }));
      continue;
    }
    const work = Task === 'parse' ? () => void parse(Text) : () => play(document, Blocks);
    if (!warm.has(Task + Text)) repeat(work, WARM_UP);
    warm.add(Task + Text);
    console.log(JSON.stringify(repeat(work, Least)));
  }
}

serve();
