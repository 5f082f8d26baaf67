//! A restore loads its data under hidden names, and one commit gives them their real ones. Whenever
//! it is cut short, the store shows either all of the dump or none of it.

use nif_support::{Code, Error, Result};

use super::catalog::{self, CATALOG, HIDDEN, Kind};
use super::{Clock, Collection, Queue};
use crate::bytes::Key;
use crate::storage::{Map, Transaction};

/// The key in the catalog that holds the token of the restore under way.
const TOKEN: &[u8] = b"r";
const KINDS: [Kind; 2] = [Kind::Collection, Kind::Queue];

pub fn hidden(name: &[u8]) -> Key {
    let mut key = Key::from_slice(&[HIDDEN]);
    key.extend_from_slice(name);
    key
}

/// Starts a restore in place of any earlier one, and returns its token.
pub fn begin(transaction: &mut Transaction<'_>) -> Result<u64> {
    discard(transaction)?;
    let token = catalog::next_id(transaction)?;
    transaction.put(CATALOG, TOKEN, &token.to_le_bytes())?;
    Ok(token)
}

/// Fails unless `token` is that of the restore under way.
pub fn check(map: &mut Map, token: u64) -> Result<()> {
    if map.get(CATALOG, TOKEN)? == Some(&token.to_le_bytes()) {
        return Ok(());
    }
    let message = "clear() or another restore has ended this restore, and nothing of it was kept";
    Err(Error::new(Code::Aborted, message))
}

/// Removes all that is hidden.
pub fn discard(transaction: &mut Transaction<'_>) -> Result<()> {
    for kind in KINDS {
        for name in catalog::hidden_names(transaction, kind)? {
            catalog::drop_named(transaction, kind, &name)?;
        }
    }
    transaction.remove(CATALOG, TOKEN)
}

/// Shows all that is hidden, unless one of its names has come into use.
pub fn publish(transaction: &mut Transaction<'_>, clock: &Clock) -> Result<()> {
    for kind in KINDS {
        for hidden in catalog::hidden_names(transaction, kind)? {
            let name = &hidden[1..];
            let len = match kind {
                Kind::Collection => {
                    Collection::named(transaction, name)?.len(transaction, clock)?
                }
                Kind::Queue => Queue::named(transaction, name)?.len(),
            };
            if len > 0 {
                return Err(Error::invalid(
                    "restore needs an empty store, and this one was written to meanwhile",
                ));
            }
            catalog::drop_named(transaction, kind, name)?;
            catalog::rename(transaction, kind, &hidden, name)?;
        }
    }
    transaction.remove(CATALOG, TOKEN)
}
