#![forbid(unsafe_code)]
#![deny(warnings)]

fn main() {
    let items: Vec<_> = fresh::calc::Scanner::new("let x /* /* */ */ 7 300 /*").collect();
    println!("{items:?}");
}
