#[derive(logos::Logos)]
#[logos(skip r"[ \n]+")]
pub enum Token {
    #[regex("[0-9]+")] Number,
    #[regex("[a-z]+")] Name,
}
