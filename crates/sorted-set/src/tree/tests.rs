use std::borrow::Borrow;
use std::collections::BTreeSet;
use std::fmt::Debug;

use super::Tree;
use crate::batch::Batch;
use crate::run::{ByteRun, NumberRun, Run};

/// A seeded xorshift generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 11) as usize % bound
    }
}

fn number(random: &mut Random) -> u64 {
    random.below(3000) as u64
}

/// Keys that tie in their heads, end in zeros, are prefixes of each other and straddle the length
/// at which they leave the arena.
fn bytes(random: &mut Random) -> Vec<u8> {
    let mut key = vec![7; [0, 0, 3, 20, 252, 5000][random.below(6)]];
    key.extend((0..random.below(7)).map(|_| [0, 1, 255][random.below(3)]));
    key
}

type Owned<R> = <<R as Run>::Key as ToOwned>::Owned;

fn assert_holds<'a, R: Run>(tree: &Tree<R>, expected: impl Iterator<Item = &'a Owned<R>>) {
    assert_eq!(tree.check(), Ok(()));
    assert!(tree.keys().eq(expected.map(Borrow::borrow)));
}

fn grow_and_drain<R: Run>(key: fn(&mut Random) -> Owned<R>)
where
    Owned<R>: Ord + Debug,
{
    for bucket_size in [1, 2, 3, 16, 500] {
        let mut random = Random(bucket_size as u64 + 0x9E37_79B9);
        let mut tree = Tree::<R>::new(bucket_size, 0);
        let mut model = Vec::new();
        for step in 0..12_000 {
            let key = key(&mut random);
            let place = model.binary_search(&key);
            assert_eq!(tree.search::<true>(key.borrow()), place);
            if random.below(10) < if step < 6000 { 8 } else { 2 } {
                assert_eq!(tree.insert(key.borrow()), place);
                if let Err(index) = place {
                    model.insert(index, key);
                }
            } else {
                assert_eq!(tree.remove(key.borrow()), place.ok());
                if let Ok(index) = place {
                    model.remove(index);
                }
            }
            if step % 200 == 0 {
                assert_holds(&tree, model.iter());
            }
        }
        while !model.is_empty() {
            let index = random.below(model.len());
            model.remove(index);
            tree.remove_at(index);
            if model.len() % 20 == 0 {
                assert_holds(&tree, model.iter());
            }
        }
        assert_eq!(tree.stats().buckets, 1);
        assert!(tree.stats().bytes <= 128);
    }
}

#[test]
fn numbers_follow_a_sorted_vector() {
    grow_and_drain::<NumberRun>(number);
}

#[test]
fn bytes_follow_a_sorted_vector() {
    grow_and_drain::<ByteRun>(bytes);
}

#[test]
fn a_built_tree_is_sound_at_every_size() {
    let numbers: Vec<u64> = (0..300).collect();
    for bucket_size in 1..12 {
        for len in 0..numbers.len() {
            let tree = Tree::<NumberRun>::from_sorted(bucket_size, numbers[..len].iter());
            assert_holds(&tree, numbers[..len].iter());
        }
    }
}

#[test]
fn combinations_agree_with_the_standard_set() {
    let mut random = Random(1);
    let sets = [0, 5, 300, 400].map(|len| {
        (0..len)
            .map(|_| bytes(&mut random))
            .collect::<BTreeSet<_>>()
    });
    let tree =
        |set: &BTreeSet<Vec<u8>>| Tree::<ByteRun>::from_sorted(4, set.iter().map(Vec::as_slice));
    for a in &sets {
        for b in &sets {
            assert_holds(&tree(a).union(&tree(b)), a.union(b));
            assert_holds(&tree(a).intersection(&tree(b)), a.intersection(b));
            assert_holds(&tree(a).difference(&tree(b)), a.difference(b));
        }
    }
}

#[test]
fn a_batch_sorts_as_the_standard_set_does() {
    let mut random = Random(2);
    for count in [0, 1, 4, 5, 50, 5000] {
        let keys: Vec<_> = (0..count).map(|_| bytes(&mut random)).collect();
        let mut packed = Vec::new();
        for key in &keys {
            packed.extend((key.len() as u32).to_le_bytes());
            packed.extend(key);
        }
        let expected: BTreeSet<_> = keys.iter().map(Vec::as_slice).collect();
        let batch = Batch::new(&packed, count);
        assert!(batch.sorted_keys().eq(expected.iter().copied()));

        let mut origins = vec![0; count];
        assert!(
            batch
                .sorted_with_origins(&mut origins)
                .eq(expected.iter().copied())
        );
        for (&origin, key) in origins.iter().zip(expected) {
            assert_eq!(
                keys.iter().rposition(|other| other == key),
                Some(origin as usize)
            );
        }
    }
}

#[test]
fn the_check_notices_a_wrong_count() {
    let numbers: Vec<u64> = (0..10).collect();
    let mut tree = Tree::<NumberRun>::from_sorted(2, numbers.iter());
    let super::Node::Branch(root) = &mut tree.root else {
        panic!("ten keys need several buckets");
    };
    root.starts[1] += 1;
    assert_eq!(tree.check(), Err("counts add up"));
}
