//! A JSON object, read key by key.

use super::node::Node;
use crate::Error;

pub(crate) struct Object<'a> {
    pub(crate) node: Node<'a>,
    pub(crate) entries: Vec<(String, Node<'a>)>,
}

impl<'a> Node<'a> {
    /// This value as an object. An error asks for `wanted`.
    pub(crate) fn object(&self, wanted: &str) -> Result<Object<'a>, Error> {
        Ok(Object {
            entries: self.entries().ok_or_else(|| self.is_not(wanted))?,
            node: self.clone(),
        })
    }
}

impl<'a> Object<'a> {
    /// This comes before all else, as a newer file may differ in any way.
    pub(crate) fn check_version_by(
        &self,
        check: impl Fn(&str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.get("version")?.map_or(Ok(()), |version| {
            check(version.text.trim_matches('"')).map_err(|error| version.blame(error))
        })
    }

    /// The value of `key`; `null` counts as left out.
    pub(crate) fn get(&self, key: &str) -> Result<Option<&Node<'a>>, Error> {
        let mut values = self
            .entries
            .iter()
            .filter(|(name, _)| name == key)
            .map(|(_, value)| value);
        match (values.next(), values.next()) {
            (_, Some(again)) => Err(again.blame(Error::malformed("it is given twice; remove one"))),
            (value, None) => Ok(value.filter(|value| value.text != "null")),
        }
    }

    /// The value of `key`. Without one, an error asks for `wanted`.
    pub(crate) fn require(&self, key: &str, wanted: &str) -> Result<&Node<'a>, Error> {
        let missing = || Error::malformed(format!("`{key}` is missing; write {wanted}"));
        self.get(key)?.ok_or_else(|| self.node.blame(missing()))
    }

    /// What `read` makes of the value of `key`, if there is one.
    pub(crate) fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(&Node<'a>) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.get(key)?.map(read).transpose()
    }

    /// Refuses any key but the `known` ones, with `message`.
    pub(crate) fn allow_only(&self, known: &[&str], message: &str) -> Result<(), Error> {
        match self
            .entries
            .iter()
            .find(|(key, _)| !known.contains(&key.as_str()))
        {
            Some((_, value)) => Err(value.blame(Error::malformed(message))),
            None => Ok(()),
        }
    }
}
