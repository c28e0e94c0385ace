import FirebaseFirestore

struct WatchlistSync {
    let database: Firestore

    func upload(showIds: [Int], userId: String) async throws {
        try await database.document("watchlists/\(userId)").setData(["shows": showIds])
    }

    func download(userId: String) async throws -> [Int] {
        try await database.document("watchlists/\(userId)").getDocument().get("shows") as? [Int] ?? []
    }
}
