//! A flex file with random actions over integers of every width. None has undefined behaviour.

use reference::Rng;

const TYPES: [&str; 9] = [
    "char",
    "unsigned char",
    "short",
    "unsigned short",
    "int",
    "unsigned",
    "long",
    "unsigned long",
    "size_t",
];
const LEAVES: [&str; 14] = [
    "0",
    "1",
    "7",
    "200",
    "-3",
    "70000",
    "0xFFFFFFFF",
    "5000000000",
    "9u",
    "'a'",
    "yyleng",
    "*yytext",
    "yytext[yyleng - 1]",
    "LIMIT",
];

pub fn file(rng: &mut Rng) -> String {
    let mut text = String::from(
        "%option noyywrap\n%{\n#define LIMIT 40000\n#define SET(v, x) do { v = (x); } while (0)\n",
    );
    text += "#define SHOW(x) printf(\"%ld,\", (long) (x))\n";
    text.extend(
        TYPES
            .iter()
            .enumerate()
            .map(|(index, ty)| format!("static {ty} v{index} = {};\n", index * 31)),
    );
    text += &format!(
        "static {} f(short a, unsigned char b) {{ if (a > b) return a; return b - 1; }}\n",
        rng.choice(TYPES).unwrap()
    );
    text += "%}\n%%\n";
    for letter in 'a'..='l' {
        text += &format!(
            "{letter}[x\\x80-\\xFF]* {{ {} {} }}\n",
            statement(rng, 2),
            statement(rng, 2)
        );
    }
    text + ".|\\n ;\n"
}

fn statement(rng: &mut Rng, depth: usize) -> String {
    let variable = format!("v{}", rng.usize(..TYPES.len()));
    let value = expression(rng, 3);
    let inner = |rng: &mut Rng| statement(rng, depth - 1);
    match rng.usize(..if depth == 0 { 5 } else { 9 }) {
        0 => format!("SHOW({variable} = ({value}));"),
        1 => format!("SET({variable}, {value});"),
        2 => format!(
            "{{ {variable} {}= {value}; SHOW({variable}); }}",
            rng.choice(["^", "|", "&"]).unwrap()
        ),
        3 => format!(
            "{{ v{} {}; }}",
            rng.choice([0, 1, 2, 3, 5]).unwrap(),
            rng.choice(["++", "--", "+= 100", "*= 3", ">>= 1"]).unwrap()
        ),
        4 => format!("SHOW({value});"),
        5 => format!("if ({value}) {} else {}", inner(rng), inner(rng)),
        6 => format!(
            "switch (({value}) & 3) {{ case 0: case 2: {} break; default: {} }}",
            inner(rng),
            inner(rng)
        ),
        7 => format!(
            "for (int i = 0; i < yyleng; i++) {{ if (i == 2) break; {} }}",
            inner(rng)
        ),
        _ => format!(
            "{{ {} own = {value}; SHOW(own); if (own & 1) return ODD; }}",
            rng.choice(TYPES).unwrap()
        ),
    }
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    let kind = rng.usize(..if depth == 0 { 2 } else { 12 });
    if kind < 2 {
        return if kind == 0 {
            rng.choice(LEAVES).unwrap().into()
        } else {
            format!("v{}", rng.usize(..TYPES.len()))
        };
    }
    let [a, b] = [(); 2].map(|()| expression(rng, depth - 1));
    match kind {
        2 | 3 => format!(
            "({a}) {} ({b})",
            rng.choice(["&", "|", "^", "==", "!=", "<", ">=", "&&", "||"])
                .unwrap()
        ),
        // Small operands cannot overflow, and unsigned ones may.
        4 => format!(
            "(short) ({a}) {} (char) ({b}) - 1",
            rng.choice(["+", "-", "*"]).unwrap()
        ),
        5 => format!(
            "(size_t) ({a}) {} ({b})",
            rng.choice(["+", "-", "*"]).unwrap()
        ),
        6 => format!("({a}) {} 7", rng.choice(["/", "%", ">>"]).unwrap()),
        7 => format!("({}) ({a})", rng.choice(TYPES).unwrap()),
        8 => format!("{}({a})", rng.choice(["!", "~", "-(short) "]).unwrap()),
        9 => format!("({a}) ? ({b}) : v{}", rng.usize(..TYPES.len())),
        10 => format!("(unsigned) ({a}) - v3"),
        _ => format!("f({a}, {b})"),
    }
}
