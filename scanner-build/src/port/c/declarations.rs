//! The types that have a plain counterpart in Rust, and the variables that a declaration makes.

use std::rc::Rc;

use super::Node;

/// As on a 64-bit Unix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Int {
    /// A `u8` in Rust, which gets C's sign when it is widened.
    Char,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    Size,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    Void,
    Bool,
    Int(Int),
    /// A `char *` that is only read.
    Text,
    /// A `std::string`, or a fresh copy of a text.
    Owned,
    /// An `int` that holds a condition.
    Start,
    Token,
    /// An `int` that holds a token, or 0.
    Held,
    /// The name of a constant that is defined elsewhere.
    Symbol,
}

pub struct Declared {
    pub name: String,
    /// Tells it from others of its name.
    pub key: String,
    /// If that is plain.
    pub ty: Option<Ty>,
    pub value: Option<Rc<Node>>,
    /// Those of a function.
    pub parameters: Option<Rc<Node>>,
    pub is_static: bool,
    pub is_extern: bool,
    pub is_const: bool,
}

impl Int {
    pub fn rust(self) -> &'static str {
        [
            "u8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "usize",
        ][self as usize]
    }

    pub fn bits(self) -> u32 {
        [8, 8, 16, 16, 32, 32, 64, 64, 64][self as usize]
    }

    pub fn is_signed(self) -> bool {
        self.rust().starts_with('i')
    }

    /// What becomes of `value` in this type.
    pub fn wrap(self, value: i128) -> i128 {
        let unused = 128 - self.bits();
        match self.is_signed() {
            true => value << unused >> unused,
            false => value & ((1 << self.bits()) - 1),
        }
    }

    /// The type in which C computes with the two.
    pub fn common(self, other: Self) -> Self {
        let all = [Self::I32, self, other].into_iter();
        all.max_by_key(|&ty| ty as usize).unwrap_or(self)
    }
}

/// The type that the specifiers of `node` name, behind so many `*`.
pub fn plain_type(node: &Node, pointers: usize) -> Option<Ty> {
    let name = node.get("type")?.text().replace("std::", "");
    let ty = Ty::Int(match name.strip_suffix(" int").unwrap_or(&name) {
        "char" if pointers == 1 => return Some(Ty::Text),
        _ if pointers > 0 => return None,
        "void" => return Some(Ty::Void),
        "bool" | "_Bool" => return Some(Ty::Bool),
        "string" => return Some(Ty::Owned),
        "char" => Int::Char,
        "unsigned char" | "uint8_t" => Int::U8,
        "short" | "int16_t" => Int::I16,
        "unsigned short" | "uint16_t" => Int::U16,
        "int" | "signed" | "int32_t" => Int::I32,
        "unsigned" | "uint32_t" => Int::U32,
        "long" | "long long" | "int64_t" | "ssize_t" => Int::I64,
        "unsigned long" | "unsigned long long" | "uint64_t" => Int::U64,
        "size_t" | "yy_size_t" => Int::Size,
        _ => return None,
    });
    Some(ty)
}

/// Each name that `node` declares.
pub fn declared(node: &Node) -> Vec<Declared> {
    let has = |word: &str| {
        node.children
            .iter()
            .any(|child| child.kind.contains("ifier") && child.text() == word)
    };
    let one = |mut inner: &Rc<Node>| {
        let mut value = node.get("default_value").cloned();
        let (mut pointers, mut parameters, mut is_plain) = (0, None, node.is_sound);
        while !inner.kind.ends_with("identifier") {
            match inner.kind {
                "init_declarator" => value = inner.get("value").cloned(),
                "pointer_declarator" => pointers += 1,
                "function_declarator" => parameters = inner.get("parameters").cloned(),
                _ => is_plain = false,
            }
            inner = inner.get("declarator").or(inner.children.last())?;
        }
        let name = inner.text();
        // With several members, a default may belong to any of them.
        is_plain &= node.get("default_value").is_none() || node.each("declarator").count() == 1;
        Some(Declared {
            key: format!("{name}@{}", inner.span().start),
            name,
            ty: plain_type(node, pointers).filter(|_| {
                is_plain
                    && node
                        .children
                        .iter()
                        .all(|own| own.kind != "bitfield_clause")
            }),
            value,
            parameters,
            is_static: has("static"),
            is_extern: has("extern"),
            is_const: has("const") || has("constexpr"),
        })
    };
    node.each("declarator").filter_map(one).collect()
}
