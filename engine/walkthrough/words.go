package walkthrough

// Words returns the step's name and then its arguments, without their quotes.
func (s Step) Words() []string {
	words := []string{s.verb}
	for _, arg := range s.args {
		words = append(words, arg.text)
	}
	return words
}
