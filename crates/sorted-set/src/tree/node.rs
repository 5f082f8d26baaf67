//! Inserting and removing below one node, with the splits and merges that keep it in shape.

use crate::run::Run;

/// The most children of a branch. Tests use a small number, to get deep trees from few keys.
pub const FANOUT: usize = if cfg!(test) { 8 } else { 64 };

#[derive(Clone)]
pub enum Node<R> {
    Bucket(R),
    Branch(Box<Branch<R>>),
}

#[derive(Clone)]
pub struct Branch<R> {
    /// Separator `i` is above every key of child `i`, and not above any key of child `i + 1`.
    pub separators: R,
    pub children: Vec<Node<R>>,
    /// How many keys precede each child, and then the total.
    pub starts: Vec<u32>,
}

impl<R: Run> Default for Node<R> {
    fn default() -> Self {
        Self::Bucket(R::default())
    }
}

impl<R> From<Branch<R>> for Node<R> {
    fn from(branch: Branch<R>) -> Self {
        Self::Branch(Box::new(branch))
    }
}

impl<R: Run> Node<R> {
    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Self::Bucket(run) => run.len(),
            Self::Branch(branch) => branch.start(branch.children.len()),
        }
    }

    /// How many keys or children the node has, and how many it may have.
    #[inline]
    fn load(&self, bucket_size: usize) -> (usize, usize) {
        match self {
            Self::Bucket(run) => (run.len(), bucket_size),
            Self::Branch(branch) => (branch.children.len(), FANOUT),
        }
    }

    #[inline]
    pub fn is_overfull(&self, bucket_size: usize) -> bool {
        let (held, most) = self.load(bucket_size);
        held > most
    }

    /// Under a quarter full. The gap to the half that a split leaves keeps the two from alternating.
    #[inline]
    pub fn is_underfull(&self, bucket_size: usize) -> bool {
        let (held, most) = self.load(bucket_size);
        held * 4 < most
    }

    /// The lowest key below a node that is not empty.
    pub fn first_key(&self) -> &R::Key {
        match self {
            Self::Bucket(run) => run.get(0),
            Self::Branch(branch) => branch.children[0].first_key(),
        }
    }

    pub fn insert(&mut self, key: &R::Key, bucket_size: usize) -> Result<usize, usize> {
        match self {
            Self::Bucket(run) => run.search(key).inspect_err(|&index| run.insert(index, key)),
            Self::Branch(branch) => {
                let child = branch.child_for::<true>(key);
                let before = branch.start(child);
                let index = match branch.children[child].insert(key, bucket_size) {
                    Ok(found) => return Ok(before + found),
                    Err(index) => before + index,
                };
                branch.starts[child + 1..]
                    .iter_mut()
                    .for_each(|start| *start += 1);
                if branch.children[child].is_overfull(bucket_size) {
                    branch.split_child(child);
                }
                Err(index)
            }
        }
    }

    pub fn remove(&mut self, key: &R::Key, bucket_size: usize) -> Option<usize> {
        match self {
            Self::Bucket(run) => {
                let index = run.search(key).ok()?;
                run.remove(index);
                Some(index)
            }
            Self::Branch(branch) => {
                let child = branch.child_for::<true>(key);
                let index =
                    branch.start(child) + branch.children[child].remove(key, bucket_size)?;
                branch.starts[child + 1..]
                    .iter_mut()
                    .for_each(|start| *start -= 1);
                if branch.children[child].is_underfull(bucket_size) {
                    branch.merge_children(child.saturating_sub(1), bucket_size);
                }
                Some(index)
            }
        }
    }

    fn into_halves(self) -> (Self, Self) {
        match self {
            Self::Bucket(run) => {
                let keys: Vec<_> = run.keys().collect();
                let (left, right) = keys.split_at(keys.len() / 2);
                (
                    Self::Bucket(R::from_sorted(left)),
                    Self::Bucket(R::from_sorted(right)),
                )
            }
            Self::Branch(branch) => {
                let mut left = branch.children;
                let right = left.split_off(left.len() / 2);
                left.shrink_to_fit();
                (Branch::over(left).into(), Branch::over(right).into())
            }
        }
    }

    fn joined_with(self, right: Self) -> Self {
        match (self, right) {
            (Self::Bucket(left), Self::Bucket(right)) => {
                let keys: Vec<_> = left.keys().chain(right.keys()).collect();
                Self::Bucket(R::from_sorted(&keys))
            }
            (Self::Branch(left), Self::Branch(right)) => {
                Branch::over(left.children.into_iter().chain(right.children).collect()).into()
            }
            _ => unreachable!("siblings have the same height"),
        }
    }
}

impl<R: Run> Branch<R> {
    pub fn new(separators: R, children: Vec<Node<R>>) -> Self {
        let mut starts = Vec::with_capacity(children.len() + 1);
        starts.push(0);
        for (index, child) in children.iter().enumerate() {
            starts.push(starts[index] + child.len() as u32);
        }
        Self {
            separators,
            children,
            starts,
        }
    }

    /// A branch over `children`, none of which is empty.
    pub fn over(children: Vec<Node<R>>) -> Self {
        let firsts: Vec<_> = children[1..].iter().map(Node::first_key).collect();
        Self::new(R::from_sorted(&firsts), children)
    }

    #[inline]
    pub fn start(&self, child: usize) -> usize {
        self.starts[child] as usize
    }

    #[inline(always)]
    pub fn child_for<const HINT: bool>(&self, key: &R::Key) -> usize {
        self.separators
            .find::<HINT>(key)
            .map_or_else(|child| child, |separator| separator + 1)
    }

    #[inline]
    pub fn child_at(&self, index: usize) -> usize {
        self.starts
            .partition_point(|&start| start as usize <= index)
            - 1
    }

    #[cold]
    pub fn split_child(&mut self, child: usize) {
        let (left, right) = std::mem::take(&mut self.children[child]).into_halves();
        self.separators.insert(child, right.first_key());
        self.starts
            .insert(child + 1, self.starts[child] + left.len() as u32);
        self.children[child] = left;
        self.children.insert(child + 1, right);
    }

    /// Joins child `left` to the next, and shares their contents out again if they are too many.
    #[cold]
    fn merge_children(&mut self, left: usize, bucket_size: usize) {
        let right = self.children.remove(left + 1);
        self.separators.remove(left);
        self.starts.remove(left + 1);
        self.children[left] = std::mem::take(&mut self.children[left]).joined_with(right);
        if self.children[left].is_overfull(bucket_size) {
            self.split_child(left);
        }
    }
}
