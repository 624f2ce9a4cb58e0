//! The names of Unicode properties to offer. Patterns take their other spellings too.

const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk So Z Zs \
    Zl Zp C Cc Cf Co Cn Letter Mark Number Punctuation Symbol Separator";

const QUALITIES: &str = "Alphabetic ASCII_Hex_Digit Bidi_Control Case_Ignorable Cased Dash \
    Default_Ignorable_Code_Point Diacritic Emoji Emoji_Component Emoji_Modifier Emoji_Presentation \
    Extended_Pictographic Grapheme_Base Grapheme_Extend Hex_Digit ID_Continue ID_Start Ideographic \
    Join_Control Lowercase Math Pattern_Syntax Pattern_White_Space Quotation_Mark Regional_Indicator \
    Sentence_Terminal Uppercase Variation_Selector White_Space XID_Continue XID_Start";

/// Those in use today.
const SCRIPTS: &str = "Adlam Arabic Armenian Balinese Bengali Bopomofo Braille Canadian_Aboriginal \
    Cherokee Common Coptic Cyrillic Devanagari Ethiopic Georgian Greek Gujarati Gurmukhi Han Hangul \
    Hebrew Hiragana Inherited Javanese Kannada Katakana Khmer Lao Latin Malayalam Mongolian Myanmar Nko \
    Ol_Chiki Oriya Sinhala Sundanese Syriac Tamil Telugu Thaana Thai Tibetan Tifinagh Vai Yi";

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    [QUALITIES, SCRIPTS, CATEGORIES]
        .into_iter()
        .flat_map(|list| list.split(' '))
}

#[test]
fn every_name_is_a_property() {
    let mut known = super::unicode::Properties::default();
    for name in names() {
        assert!(known.get(name, false).is_some(), "{name}");
    }
}
