//! `find`, which makes each match by the first way that can: shortcuts, direct code, or the table.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::direct;
use super::module::Module;
use super::printer::{Printer, number};
use super::tables::survey_numbers;

pub(super) fn items(module: &Module, printer: &Printer) -> TokenStream {
    let plan = module.plan;
    let by_condition = |arms: Vec<(&[usize], TokenStream)>, otherwise: TokenStream| {
        let covered: usize = arms.iter().map(|arm| arm.0.len()).sum();
        let is_whole = covered == module.spec.conditions.len();
        choose(arms, (!is_whole).then_some(otherwise))
    };
    let (surveys, of_shortcuts) = survey_numbers(plan);
    let mut marks = vec![Vec::new(); surveys.len()];
    for ((_, conditions), &survey) in plan.shortcuts.iter().zip(&of_shortcuts) {
        marks[survey].extend(conditions);
    }
    let marks = marks.iter().enumerate().map(|(index, conditions)| {
        let survey = format_ident!("SURVEY_{index}");
        let blanks = format_ident!("{}", format!("{:?}", surveys[index].treatment));
        (
            &conditions[..],
            quote!(cursor.mark::<{ rt::Blanks::#blanks as u8 }>(&MACHINE, &#survey, index)),
        )
    });
    let marks = by_condition(marks.collect(), quote!(()));
    let shortcuts = plan.shortcuts.iter().enumerate().map(|(index, own)| {
        let shortcuts = format_ident!("SHORTCUTS_{index}");
        (&own.1[..], quote!(cursor.shortcut(&#shortcuts)))
    });
    let shortcuts = choose(shortcuts.collect(), None);
    let admit = quote!(match cursor.admit(&MACHINE) {
        Ok(index) => index,
        Err(action) => return action,
    });
    let start = match plan.shortcuts.is_empty() {
        true => quote!(let index = #admit;),
        false => quote! {
            let index = 'unsure: {
                if !cursor.has_mark() {
                    let index = #admit;
                    #marks;
                    if !cursor.has_mark() {
                        break 'unsure index;
                    }
                }
                match #shortcuts {
                    Ok(action) => return action,
                    Err(index) => index,
                }
            };
        },
    };

    let name = |index| format_ident!("scan_{index}");
    let calls = plan.functions.iter().enumerate().map(|(index, function)| {
        let name = name(index);
        // That leaves a branch to the main one, which is quicker than a jump through a table.
        let hint = (index != plan.main_function).then(|| quote!(rt::cold_path();));
        (
            &function.conditions[..],
            quote!({ #hint #name(cursor, index) }),
        )
    });
    let by_table = quote!({
        cursor.open_match(&MACHINE, index);
        give_up(cursor, index)
    });
    let calls = by_condition(calls.collect(), by_table);
    let functions = (plan.functions.iter().enumerate())
        .map(|(index, function)| direct::function(module, printer, &name(index), function));
    let again = (!plan.repeats.actions.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            pub fn again(cursor: &mut Cursor<'_>, number: u8, within_lines: bool) -> bool {
                cursor.again(&MACHINE, REPEATS[cursor.condition()], number, within_lines)
            }
        }
    });
    quote! {
        /// Makes the next match, and gives its action.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn find(cursor: &mut Cursor<'_>) -> Action {
            #start
            #calls
        }
        #[inline(never)]
        fn give_up(cursor: &mut Cursor<'_>, reached: usize) -> Action {
            cursor.give_up(&MACHINE, reached)
        }
        #again
        #(#functions)*
    }
}

/// The code of the arm that has the current condition. Without `otherwise`, one of them has.
fn choose(mut arms: Vec<(&[usize], TokenStream)>, otherwise: Option<TokenStream>) -> TokenStream {
    let last = otherwise.or_else(|| arms.pop().map(|arm| arm.1));
    if arms.is_empty() {
        return quote!(#last);
    }
    let arms = arms.iter().map(|(conditions, code)| {
        let conditions = conditions.iter().copied().map(number);
        quote!(#(#conditions)|* => #code,)
    });
    quote!(match cursor.condition() { #(#arms)* _ => #last })
}
