pub fn hash_of_set(members: impl Iterator<Item = u64>) -> u64 {
    members.map(|one| xxhash_rust::xxh64::xxh64(&one.to_le_bytes(), 0)).fold(0, u64::wrapping_add)
}
