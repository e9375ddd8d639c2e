package main

// Most semicolons are the ends of lines.
func count(words []string, done chan<- bool) (total int) {
	for _, word := range words {
		if word == `raw\n` ||
			word[0] == '\t' {
			continue
		}
		total++ /* one more */
	}
	done <- 0x1p-2 < 1_000.5
	return
}
