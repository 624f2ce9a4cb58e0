%option newline="any" bom
%token u8
%%
<<BOF>>a                    return 1;
(?<a>a+)(?<b>b*)/(c|<<EOF>>) { yyemit_at(2, self.span_of(a)); return 3 + u8::from(b.is_empty()); }
\"                          { yybump(self.remainder().find('"').map_or(0, |at| at + 1)); return 5; }
b$                          return 6;
^c                          return 7;
(?s:.)                      return 8;
