%token u8
%field pub names: Counted = Counted::default()
%field pub numbers: Counted = Counted::default()
%field pub unused: Counted = Counted::default()
%%
[a-z]+   { self.names.value += 1; return b'a'; }
[0-9]+   return self.number();
";"      return b';';
" "      ;
%%
/// A field that knows how often it, and all copies of it, were copied.
#[derive(Default)]
pub struct Counted {
    pub value: usize,
    pub copies: std::sync::Arc<std::sync::atomic::AtomicUsize>,
}

impl Clone for Counted {
    fn clone(&self) -> Self {
        self.copies.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        Self { value: self.value, copies: self.copies.clone() }
    }
}

impl Scanner<'_> {
    fn number(&mut self) -> u8 {
        self.numbers.value += 1;
        b'0'
    }
}
