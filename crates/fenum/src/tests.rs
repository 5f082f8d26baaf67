//! Holds every kernel equal to a naive twin, for every element type and instruction set.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::Mutex;

use nif_support::lock;

use crate::element::{Element, Key};
use crate::elementwise::{self, Interval};
use crate::simd::Level;
use crate::sort::positions::{self, Direction};
use crate::sort::{self, Distinct, bytes, ranks};
use crate::{distinct, scan, sum};

static CAP: Mutex<Level> = Mutex::new(Level::Avx512);

pub fn level_cap() -> Level {
    *lock(&CAP)
}

fn at_every_level(check: impl Fn()) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = lock(&TURN);
    for level in [Level::Baseline, Level::Avx2, Level::Avx512] {
        *lock(&CAP) = level;
        check();
    }
}

struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }

    fn unit(&mut self) -> f64 {
        (self.next() >> 11) as f64 / (1u64 << 53) as f64
    }
}

/// One input for each path that a kernel can take. Around a float's zero lie -0 and subnormals,
/// and arbitrary bits include NaNs of both signs.
fn shapes<T: Element>(length: usize) -> Vec<Vec<T>> {
    let mut random = Random(length as u64);
    let zero = T::zeroed().key().widen();
    let near_zero = |offset: u64| T::from_key(Key::narrow((zero + offset).wrapping_sub(3)));
    let bits = |bits: u64| bytemuck::cast::<T::Key, T>(Key::narrow(bits));
    let mut make = |item: &dyn Fn(u64) -> T| (0..length).map(|_| item(random.next())).collect();
    let mut shapes: Vec<Vec<T>> = vec![
        make(&bits),
        make(&|r| near_zero(r % 7)),
        make(&|r| near_zero(r % (length as u64 + 1))),
        make(&|r| near_zero(r % (length as u64 * 30 + 1))),
        make(&|r| bits(Random(r % 40).next())),
        make(&|r| bits(r >> (r % 64))),
        make(&|r| near_zero(if r % 3 == 0 { r % 5 * 900 } else { r % 4000 })),
        make(&|r| {
            if r % 500 == 0 {
                bits(r)
            } else {
                near_zero(r % 100_000)
            }
        }),
    ];
    // A few values, and then too many for the table that they were counted in.
    let late = [&shapes[4][..length * 3 / 4], &shapes[0][length * 3 / 4..]].concat();
    shapes.push(late);
    for index in [0, 1, 2] {
        let ascending = naive_sort(&shapes[index], false);
        shapes.push(ascending.iter().rev().copied().collect());
        shapes.push(ascending);
    }
    shapes
}

fn naive_sort<T: Element>(items: &[T], descending: bool) -> Vec<T> {
    let mut sorted = items.to_vec();
    sorted.sort_by(|a, b| {
        let (x, y) = (a.to_f64(), b.to_f64());
        match a.partial_cmp(b) {
            Some(order) => order.then(y.is_sign_negative().cmp(&x.is_sign_negative())),
            None => x.is_nan().cmp(&y.is_nan()),
        }
    });
    if descending {
        sorted.reverse();
    }
    sorted
}

fn keys<T: Element>(items: &[T]) -> Vec<u64> {
    items.iter().map(|item| item.key().widen()).collect()
}

fn check_sorting<T: Element>(items: &[T]) {
    let mut out = items.to_vec();
    for descending in [false, true] {
        let sorted = naive_sort(items, descending);
        let mut deduped = sorted.clone();
        deduped.dedup_by_key(|item| item.identity());
        let unique: Vec<T> = deduped.iter().map(|item| item.canonical()).collect();

        sort::sort(items, &mut out, descending);
        assert!(keys(&out) == keys(&sorted));

        let cases = [
            (Distinct::No, &sorted),
            (Distinct::Dedup, &deduped),
            (Distinct::Uniq, &unique),
        ];
        for (distinct, all) in cases {
            for limit in [0, 4, 50, usize::MAX] {
                let length = sort::sorted_prefix(items, &mut out, descending, distinct, limit);
                assert!(keys(&out[..length]) == keys(&all[..limit.min(all.len())]));
            }
        }

        let mut positions = vec![0; items.len()];
        let direction = Direction {
            descending,
            later_first: false,
        };
        positions::of_elements(
            items,
            &mut vec![0; 2 * items.len()],
            &mut positions,
            direction,
        );
        let placed: Vec<T> = positions.iter().map(|&at| items[at as usize]).collect();
        assert!(keys(&placed) == keys(&sorted));
        let stable = |at: usize| {
            placed[at - 1].key() != placed[at].key() || positions[at - 1] < positions[at]
        };
        assert!((1..items.len()).all(stable));

        if let Some(last) = (items.len() as u32).checked_sub(1).filter(|_| !descending) {
            for parts in [3, 30] {
                let ranks: Vec<u32> = (0..=parts).rev().map(|part| last * part / parts).collect();
                let mut found = vec![items[0]; ranks.len()];
                ranks::at_ranks(items, &ranks, &mut found);
                let expected: Vec<T> = ranks.iter().map(|&rank| sorted[rank as usize]).collect();
                assert!(keys(&found) == keys(&expected));
            }
        }
    }
}

fn check_distinct<T: Element>(items: &[T]) {
    let mut numbers = BTreeMap::new();
    let (mut values, mut counts) = (Vec::new(), Vec::new());
    for item in items {
        let number = *numbers.entry(item.identity()).or_insert_with(|| {
            values.push(item.canonical());
            counts.push(0);
            values.len() - 1
        });
        counts[number] += 1;
    }
    let (mut out, mut out_counts) = (items.to_vec(), vec![9; items.len()]);
    let length = distinct::uniq(items, &mut out);
    assert!(keys(&out[..length]) == keys(&values));
    let length = distinct::frequencies(items, &mut out, &mut out_counts);
    assert!(keys(&out[..length]) == keys(&values) && out_counts[..length] == counts);

    let mut deduped = items.to_vec();
    deduped.dedup_by_key(|item| item.identity());
    let length = distinct::dedup(items, &mut out);
    assert!(keys(&out[..length]) == keys(&deduped));
}

fn check_scans<T: Element>(items: &[T]) {
    let Some(&last) = items.last() else { return };
    let sorted = naive_sort(items, false);
    let high = sorted[items.len() - 1];
    let low = if high.to_f64().is_nan() {
        high
    } else {
        sorted[0]
    };
    assert_eq!(keys(&scan::min_max(items)), keys(&[low, high]));

    for needle in [last, high, T::zeroed(), T::from_key(Key::narrow(77))] {
        let expected = items
            .iter()
            .any(|item| item.identity() == needle.identity());
        assert_eq!(scan::contains(items, needle), expected);
    }

    let (low, high) = (sorted[items.len() / 4], sorted[items.len() / 2]);
    let mut out = items.to_vec();
    for outside in [false, true] {
        let interval = Interval {
            low,
            high,
            with_low: true,
            with_high: false,
            outside,
        };
        let length = elementwise::filter(items, &mut out, interval);
        let mut expected = items.to_vec();
        expected.retain(|item| (low..high).contains(item) != outside);
        assert!(keys(&out[..length]) == keys(&expected));
    }
}

fn check_kernels<T: Element>() {
    at_every_level(|| {
        for length in [0, 1, 2, 63, 129, 1000, 4099] {
            for items in shapes::<T>(length) {
                check_sorting(&items);
                check_distinct(&items);
                check_scans(&items);
            }
        }
    });
    // Long enough for buckets, threads and every size of hash table.
    for items in shapes::<T>(270_001) {
        check_sorting(&items);
        check_distinct(&items);
    }
}

fn check_integer_sum<T: Element + Into<i128> + Debug>() {
    at_every_level(|| {
        let extremes = [Key::MIN, Key::MAX].map(|key| vec![T::from_key(key); 1_600_000]);
        for items in [0, 5, 70_001]
            .into_iter()
            .flat_map(shapes::<T>)
            .chain(extremes)
        {
            let expected: i128 = items.iter().map(|&item| item.into()).sum();
            assert_eq!(sum::integers(&items), expected);
        }
    });
}

macro_rules! for_types {
    ($check:ident: $($element:ident)*) => {
        mod $check {
            $(#[test]
            fn $element() {
                super::$check::<$element>();
            })*
        }
    };
}

for_types!(check_kernels: i8 u8 i16 u16 i32 u32 i64 u64 f32 f64);
for_types!(check_integer_sum: i8 u8 i16 u16 i32 u32 i64 u64);

/// Holds `kernel` to a stable sort by `key`, in every direction and for starts of several lengths.
fn check_positions<K: Ord>(
    length: usize,
    key: impl Fn(usize) -> K,
    kernel: impl Fn(&mut [u64], &mut [u32], Direction),
) {
    for (descending, later_first) in [(false, false), (false, true), (true, false), (true, true)] {
        let mut expected: Vec<u32> = (0..length as u32).collect();
        if later_first != descending {
            expected.reverse();
        }
        expected.sort_by_key(|&at| key(at as usize));
        if descending {
            expected.reverse();
        }
        for wanted in [0, 1, length / 3, length] {
            let mut out = vec![0; wanted.min(length)];
            kernel(
                &mut vec![7; 2 * length],
                &mut out,
                Direction {
                    descending,
                    later_first,
                },
            );
            assert!(out == expected[..out.len()]);
        }
    }
}

#[test]
fn byte_keys_sort_as_slices_do() {
    let mut random = Random(2);
    for length in [0, 1, 2, 5, 700, 140_000] {
        let (mut bytes, mut ends) = (Vec::new(), Vec::new());
        for _ in 0..length {
            bytes.extend(vec![7; [3, 3, 9, 40][random.next() as usize % 4]]);
            bytes.extend((0..random.next() % 14).map(|_| [0, 1, 255][random.next() as usize % 3]));
            bytes.push(100);
            ends.push(bytes.len() as u32);
        }
        let key = |at: usize| {
            &bytes[at.checked_sub(1).map_or(0, |before| ends[before] as usize)..ends[at] as usize]
        };
        let keys = bytes::Keys {
            bytes: &bytes,
            ends: &ends,
        };
        check_positions(length, key, |work, out, direction| {
            bytes::positions(keys, work, out, direction)
        });
    }
}

#[test]
fn scalars_sort_by_rank_and_then_by_number() {
    let mut random = Random(3);
    let wholes = |span: u64| {
        (0..3000)
            .map(|at| (Random(at).next() % span) as f64 - 5.0)
            .collect()
    };
    for numbers in shapes::<f64>(3000)
        .into_iter()
        .chain([9, u64::MAX].map(wholes))
    {
        for kinds in [1, 3] {
            let ranks: Vec<u8> = numbers
                .iter()
                .map(|_| 2 + 3 * (random.next() % kinds) as u8)
                .collect();
            check_positions(
                numbers.len(),
                |at| (ranks[at], numbers[at].key()),
                |work, out, direction| {
                    positions::of_scalars(&numbers, &ranks, work, out, direction)
                },
            );
        }
    }
}

#[test]
fn float_sums_round_as_a_loop_does() {
    let makers: [fn(&mut Random) -> f64; 8] = [
        |r| r.unit(),
        |r| -r.unit() * 1e9,
        |r| r.unit() - 0.5,
        |r| r.unit() - 0.45,
        |r| (r.next() >> 11) as f64,
        |r| (r.next() % 8) as f64 / 4.0,
        |r| (r.unit() * 60.0).exp2(),
        |r| {
            if r.next() % 9000 == 0 {
                f64::INFINITY
            } else {
                1.1
            }
        },
    ];
    at_every_level(|| {
        for (seed, make) in makers.iter().enumerate() {
            // The larger starts put many addends exactly half way between two steps.
            for start in [0.0, 3e15, -7e15, 1.3e16, 2f64.powi(40), f64::NAN] {
                let mut random = Random(seed as u64);
                let mut items: Vec<f64> = (0..50_003).map(|_| make(&mut random)).collect();
                items[0] = start;
                let expected = items.iter().fold(0.0, |total, item| total + item);
                assert_eq!(
                    sum::floats(&items).key(),
                    expected.key(),
                    "{seed} from {start}"
                );
            }
        }
    });
}

#[test]
fn only_whole_floats_have_an_exact_sum() {
    let limit = 2f64.powi(53);
    assert_eq!(sum::whole_floats(&[limit; 2000]), Some(2000 << 53));
    let mut random = Random(1);
    let integers: Vec<i64> = (0..5000)
        .map(|at| random.next() as i64 >> (10 + at % 54))
        .collect();
    let floats: Vec<f64> = integers.iter().map(|&x| x as f64).collect();
    at_every_level(|| assert_eq!(sum::whole_floats(&floats), Some(sum::integers(&integers))));
    for odd in [
        0.5,
        5e-324,
        2f64.powi(51) + 0.5,
        -1e300,
        limit + 2.0,
        f64::NAN,
        f64::NEG_INFINITY,
    ] {
        assert_eq!(sum::whole_floats(&[1.0, odd]), None);
    }
}
