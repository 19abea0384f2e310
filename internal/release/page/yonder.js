// Downloads the player and the game, and starts them. The player calls takeGame, announce and fail.
window.yonderPage = (() => {
  "use strict";
  const element = (id) => document.getElementById(id);
  let game = null;
  let failed = false;

  function fail(message) {
    if (failed) return;
    failed = true;
    if (document.fullscreenElement) document.exitFullscreen();
    element("loading").hidden = false;
    element("bar").hidden = true;
    element("status").setAttribute("role", "alert");
    element("status").textContent = message;
  }

  function whyUnplayable() {
    if (location.protocol === "file:") {
      return "A browser cannot play this game from a file. Put its folder on a web server, and open it from there.";
    }
    if (!window.WebAssembly || !window.DecompressionStream) {
      return "This browser is too old for this game, or has WebAssembly switched off.";
    }
    const gl = document.createElement("canvas").getContext("webgl2");
    if (!gl) {
      return "This game needs WebGL 2, which this browser lacks or has switched off. Turn on hardware acceleration, or try another browser.";
    }
    gl.getExtension("WEBGL_lose_context")?.loseContext();
    return "";
  }

  function failure(file, reason) {
    return new Error(`${file.URL.split("?")[0]} could not be downloaded (${reason}). Reload the page to try again.`);
  }

  async function download(file) {
    const chunks = [];
    try {
      const response = await fetch(file.URL);
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      let left = file.Size; // more than this arrives if the browser unpacks the file itself
      for (const reader = response.body.getReader(); ; ) {
        const { done, value } = await reader.read();
        if (done) return new Blob(chunks);
        chunks.push(value);
        element("bar").value += Math.min(value.length, left);
        left = Math.max(left - value.length, 0);
      }
    } catch (error) {
      throw failure(file, error.message);
    }
  }

  async function loadGame(file) {
    const blob = await download(file);
    if (blob.size !== file.Size) throw failure(file, "it is incomplete, or from another release");
    game = new Uint8Array(await blob.arrayBuffer());
  }

  async function loadPlayer(file, imports) {
    const blob = await download(file);
    // Some hosts label a .gz file so that the browser has unpacked it already.
    const [first] = new Uint8Array(await blob.slice(0, 1).arrayBuffer());
    const code = first === 0x1f ? blob.stream().pipeThrough(new DecompressionStream("gzip")) : blob.stream();
    try {
      const response = new Response(code, { headers: { "Content-Type": "application/wasm" } });
      return (await WebAssembly.instantiateStreaming(response, imports)).instance;
    } catch (error) {
      throw new Error(`The player is damaged, or this browser cannot run it (${error.message}). Reload the page to try again.`);
    }
  }

  const nextFrame = () => new Promise(requestAnimationFrame);

  async function start(playerFile, gameFile) {
    const reason = whyUnplayable();
    if (reason) return fail(reason);
    element("bar").max = playerFile.Size + gameFile.Size;
    try {
      const go = new Go();
      const [player] = await Promise.all([loadPlayer(playerFile, go.importObject), loadGame(gameFile)]);
      element("status").textContent = "Starting…";
      await nextFrame();
      const running = go.run(player);
      running.catch(() => {}); // it is awaited below
      await nextFrame();
      element("loading").hidden = !failed;
      await running;
      fail("The game has stopped. Reload the page to go on from your last save.");
    } catch (error) {
      fail(error.message);
    }
  }

  function takeGame() {
    const taken = game;
    game = null;
    return taken;
  }

  return { start, takeGame, fail, announce: (text) => { element("said").textContent = text; } };
})();
