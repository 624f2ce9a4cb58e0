//! Which nodes every path must pass, by the iteration of Cooper, Harvey and Kennedy.

pub(super) struct Dominators {
    /// The nodes in reverse postorder: an edge leads to a later one, unless it closes a cycle.
    pub order: Vec<usize>,
    /// Each node's place in that order.
    pub rank: Vec<usize>,
    /// The last node that all paths to a node pass through.
    pub parent: Vec<usize>,
}

impl Dominators {
    /// Every node must be reachable from node 0.
    pub fn of(successors: &[Vec<usize>]) -> Self {
        let (mut order, mut seen) = (Vec::new(), vec![false; successors.len()]);
        let mut path = vec![(0, successors[0].iter())];
        while let Some((node, rest)) = path.last_mut() {
            match rest.find(|&&next| !seen[next]) {
                Some(&next) => {
                    seen[next] = true;
                    path.push((next, successors[next].iter()));
                }
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
        order.reverse();
        let mut rank = vec![0; order.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(place, &node)| rank[node] = place);

        let mut parent = vec![usize::MAX; order.len()];
        parent[0] = 0;
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &node in &order {
                for &next in &successors[node] {
                    let (mut a, mut b) = (
                        node,
                        if parent[next] == usize::MAX {
                            node
                        } else {
                            parent[next]
                        },
                    );
                    while a != b {
                        if rank[a] > rank[b] {
                            a = parent[a]
                        } else {
                            b = parent[b]
                        }
                    }
                    has_changed |= std::mem::replace(&mut parent[next], a) != a;
                }
            }
        }
        Self {
            order,
            rank,
            parent,
        }
    }

    pub fn dominates(&self, above: usize, mut node: usize) -> bool {
        while self.rank[node] > self.rank[above] {
            node = self.parent[node];
        }
        node == above
    }
}
