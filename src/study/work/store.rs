//! Where work is kept: IndexedDB in the browser, and a map in the tests.

use crate::base::{Digest, Result};

/// Bytes under text keys, which all tabs share. A key that has no value reads as empty.
pub trait Store {
    fn get(&self, key: &str) -> impl Future<Output = Vec<u8>>;

    /// Changes one value, with no other tab in between. An empty result removes the key.
    fn update(&self, key: &str, change: &dyn Fn(Vec<u8>) -> Vec<u8>) -> impl Future<Output = ()>;

    /// False once the browser has refused a write, which then lasts only as long as the page.
    fn is_lasting(&self) -> bool;

    /// The results file of our own run of the paper's experiment with this name.
    fn published(&self, name: &str) -> impl Future<Output = Result<Vec<u8>>>;
}

pub async fn put(store: &impl Store, key: &str, value: &[u8]) {
    store.update(key, &|_| value.to_vec()).await;
}

pub fn digest(text: &str) -> String {
    let mut digest = Digest::default();
    digest.text(text);
    digest.finish()
}
