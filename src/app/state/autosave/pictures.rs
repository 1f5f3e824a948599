//! A backdrop is stored once, however many problems and undo steps have it.

use std::cell::RefCell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use super::Database;
use crate::model::Document;

/// A key stands where the picture's address would, so it has the form of one.
const KEY_PREFIX: &str = "data:image/stored;";

/// The pictures that this tab knows to be in the database, each with its key.
#[derive(Default)]
pub struct Pictures(RefCell<Vec<(Rc<str>, String)>>);

pub struct NoRoom;

fn set_image(document: &mut Rc<Document>, image: Option<Rc<str>>) {
    let document = Rc::make_mut(document);
    let backdrop = document.backdrop.take().zip(image);
    document.backdrop =
        backdrop.map(|(backdrop, image)| crate::model::Backdrop { image, ..backdrop });
}

impl Pictures {
    /// Puts a stored picture's key in its place, and returns that.
    pub fn take_out(&self, document: &mut Rc<Document>) -> Option<String> {
        let image = &document.backdrop.as_ref()?.image;
        let key = self.0.borrow().iter().find(|known| known.0 == *image)?.1.clone();
        set_image(document, Some(key.as_str().into()));
        Some(key)
    }

    /// Like [`Self::take_out`], and stores the picture first if the database lacks it.
    pub async fn store(
        &self,
        document: &mut Rc<Document>,
        database: &impl Database,
    ) -> Result<Option<String>, NoRoom> {
        let Some(image) = document.backdrop.as_ref().map(|it| Rc::clone(&it.image)) else {
            return Ok(None);
        };
        let mut hasher = DefaultHasher::new();
        image.hash(&mut hasher);
        let key = format!("{KEY_PREFIX}{:x}-{}", hasher.finish(), image.len());
        if !database.keys().await.contains(&key) && !database.set(&key, &image).await {
            return Err(NoRoom);
        }
        self.0.borrow_mut().retain(|known| known.0 != image);
        self.0.borrow_mut().push((image, key));
        Ok(self.take_out(document))
    }

    /// A drawing whose picture is gone opens without it.
    pub async fn put_back(&self, document: &mut Rc<Document>, database: &impl Database) {
        let key = document.backdrop.as_ref().map(|it| it.image.to_string());
        let Some(key) = key.filter(|key| key.starts_with(KEY_PREFIX)) else { return };
        let mut image =
            self.0.borrow().iter().find(|known| known.1 == key).map(|it| Rc::clone(&it.0));
        if image.is_none() {
            image = database.get(&key).await.map(Rc::from);
            self.0.borrow_mut().extend(image.clone().zip(Some(key)));
        }
        set_image(document, image);
    }

    pub async fn remove(&self, key: &str, database: &impl Database) {
        self.0.borrow_mut().retain(|known| known.1 != key);
        database.remove(key).await;
    }
}
