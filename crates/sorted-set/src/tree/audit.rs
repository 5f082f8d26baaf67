//! Walks over a whole tree: what it occupies, and whether it is sound.

use super::Tree;
use super::node::Node;
use crate::run::Run;

#[derive(Default)]
pub struct Stats {
    pub buckets: usize,
    pub bytes: usize,
}

impl<R: Run> Tree<R> {
    pub fn stats(&self) -> Stats {
        let mut stats = Stats::default();
        measure(&self.root, &mut stats);
        stats
    }

    /// Names the first invariant that does not hold.
    pub fn check(&self) -> Result<(), &'static str> {
        check(&self.root, self.bucket_size, None, None).map(drop)
    }
}

fn measure<R: Run>(node: &Node<R>, stats: &mut Stats) {
    match node {
        Node::Bucket(run) => {
            stats.buckets += 1;
            stats.bytes += run.heap_bytes();
        }
        Node::Branch(branch) => {
            stats.bytes += size_of_val(&**branch)
                + branch.separators.heap_bytes()
                + branch.children.capacity() * size_of::<Node<R>>()
                + branch.starts.capacity() * size_of::<u32>();
            branch
                .children
                .iter()
                .for_each(|child| measure(child, stats));
        }
    }
}

fn require(holds: bool, invariant: &'static str) -> Result<(), &'static str> {
    holds.then_some(()).ok_or(invariant)
}

/// Checks a node whose keys must lie in `low..high`, and returns its height.
fn check<R: Run>(
    node: &Node<R>,
    bucket_size: usize,
    low: Option<&R::Key>,
    high: Option<&R::Key>,
) -> Result<usize, &'static str> {
    require(!node.is_overfull(bucket_size), "no node is overfull")?;
    let run = match node {
        Node::Bucket(run) => run,
        Node::Branch(branch) => &branch.separators,
    };
    for (index, key) in run.keys().enumerate() {
        require(index == 0 || run.get(index - 1) < key, "keys ascend")?;
        require(run.search(key) == Ok(index), "a search finds each key")?;
        let inside = low.is_none_or(|low| low <= key) && high.is_none_or(|high| key < high);
        require(inside, "keys lie between their separators")?;
    }
    let Node::Branch(branch) = node else {
        return Ok(0);
    };

    let count = branch.children.len();
    require(count >= 2, "a branch has two children or more")?;
    require(
        run.len() + 1 == count,
        "a separator parts each two children",
    )?;
    require(
        branch.starts.len() == count + 1 && branch.start(0) == 0,
        "each child has a start",
    )?;
    let mut height = None;
    for (index, child) in branch.children.iter().enumerate() {
        require(
            !child.is_underfull(bucket_size),
            "only the root is underfull",
        )?;
        require(
            branch.start(index) + child.len() == branch.start(index + 1),
            "counts add up",
        )?;
        let low = index.checked_sub(1).map(|before| run.get(before)).or(low);
        let high = (index < run.len()).then(|| run.get(index)).or(high);
        let below = check(child, bucket_size, low, high)?;
        require(
            *height.get_or_insert(below) == below,
            "all buckets are at one depth",
        )?;
    }
    Ok(height.unwrap_or(0) + 1)
}
