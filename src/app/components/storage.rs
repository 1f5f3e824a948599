//! The browser's two kinds of storage. Where one is denied it is empty, and keeps nothing.

use idb::{DatabaseEvent, Factory, ObjectStore, ObjectStoreParams, Query, TransactionMode};
use wasm_bindgen::JsValue;

use crate::app::state::{Database, Storage};

const DATABASE: &str = "corepoint";
const STORE: &str = "autosaves";

pub struct WebStorage(pub Option<web_sys::Storage>);

impl Storage for WebStorage {
    fn keys(&self) -> Vec<String> {
        let Some(storage) = &self.0 else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|at| storage.key(at).ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> bool {
        self.0.as_ref().is_some_and(|storage| storage.set_item(key, value).is_ok())
    }

    fn remove(&self, key: &str) {
        self.0.as_ref().map(|storage| storage.remove_item(key));
    }
}

/// Each use has a connection of its own, since a browser may drop one that is kept open.
pub struct IndexedDb;

async fn connect() -> Option<idb::Database> {
    let mut request = Factory::new().ok()?.open(DATABASE, Some(1)).ok()?;
    request.on_upgrade_needed(|event| {
        _ = event.database().map(|it| it.create_object_store(STORE, ObjectStoreParams::new()));
    });
    request.await.ok()
}

async fn read<T>(ask: impl AsyncFnOnce(ObjectStore) -> Option<T>) -> Option<T> {
    let database = connect().await?;
    let transaction = database.transaction(&[STORE], TransactionMode::ReadOnly).ok()?;
    database.close();
    ask(transaction.object_store(STORE).ok()?).await
}

/// A full disk shows only when the transaction ends, so that is waited for.
async fn change(make: impl FnOnce(ObjectStore) -> bool) -> Option<()> {
    let database = connect().await?;
    let mut transaction = database.transaction(&[STORE], TransactionMode::ReadWrite).ok()?;
    database.close();
    make(transaction.object_store(STORE).ok()?).then_some(())?;
    // Its own future ends at the first error, and drops the handler of the abort that follows.
    let end = js_sys::Promise::new(&mut |resolve, reject| {
        transaction.on_complete(move |_| _ = resolve.call0(&JsValue::NULL));
        transaction.on_abort(move |_| _ = reject.call0(&JsValue::NULL));
    });
    wasm_bindgen_futures::JsFuture::from(end).await.ok().map(drop)
}

impl Database for IndexedDb {
    async fn keys(&self) -> Vec<String> {
        let keys = read(async |store| store.get_all_keys(None, None).ok()?.await.ok()).await;
        keys.iter().flatten().filter_map(JsValue::as_string).collect()
    }

    async fn get(&self, key: &str) -> Option<String> {
        read(async |store| store.get(Query::Key(key.into())).ok()?.await.ok()??.as_string()).await
    }

    async fn set(&self, key: &str, value: &str) -> bool {
        change(|store| store.put(&value.into(), Some(&key.into())).is_ok()).await.is_some()
    }

    async fn remove(&self, key: &str) {
        change(|store| store.delete(Query::Key(key.into())).is_ok()).await;
    }
}
