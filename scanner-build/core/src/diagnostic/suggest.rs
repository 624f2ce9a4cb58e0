//! "Did you mean".

/// Longer words are not compared, as the cost grows with the square of the length.
const LONGEST: usize = 64;

/// The first of the candidates nearest to `word`, if one is near enough to be what was meant.
pub fn suggest<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_ascii_lowercase();
    let allowed = ((word.len() + 1) / 3).min(3);
    candidates
        .filter(|name| word.len() <= LONGEST && name.len().abs_diff(word.len()) <= allowed)
        .map(|name| (distance(&word, &name.to_ascii_lowercase()), name))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

/// How many insertions, deletions, replacements and swaps of neighbours turn `a` into `b`.
fn distance(a: &str, b: &str) -> usize {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let width = b.len() + 1;
    let mut cost = vec![0; (a.len() + 1) * width];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            let here = i * width + j;
            if i == 0 || j == 0 {
                cost[here] = i + j;
                continue;
            }
            let replace = cost[here - width - 1] + usize::from(a[i - 1] != b[j - 1]);
            cost[here] = replace.min(cost[here - 1] + 1).min(cost[here - width] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost[here] = cost[here].min(cost[here - 2 * width - 2] + 1);
            }
        }
    }
    cost[cost.len() - 1]
}

#[cfg(test)]
mod tests {
    use super::suggest;

    #[test]
    fn only_near_names_are_offered() {
        let near = |word| suggest(word, ["DIGIT", "COMMENT", "ID", "X"].into_iter());
        assert_eq!(near("DIGTI"), Some("DIGIT"));
        assert_eq!(near("coment"), Some("COMMENT"));
        assert_eq!(near("id"), Some("ID"));
        assert_eq!(near("Y"), None);
        assert_eq!(near("STRING"), None);
    }
}
