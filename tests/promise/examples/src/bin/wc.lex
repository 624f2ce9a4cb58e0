/* Counts the lines, words and bytes of standard input. */
%option main bytes
%field lines: usize = 0
%field words: usize = 0
%field bytes: usize = 0

%%
\S+         { self.bytes += yyleng; self.words += 1; }
\n          { self.bytes += 1; self.lines += 1; }
.           self.bytes += 1;
<<EOF>>     println!("{} {} {}", self.lines, self.words, self.bytes);
