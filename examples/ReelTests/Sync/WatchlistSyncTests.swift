import FirebaseFirestore
import Testing
@testable import Reel

@Suite("Watchlist sync", .tags(.firestore))
struct WatchlistSyncTests {
    let sync = WatchlistSync(database: Firestore.firestore())

    @Test func roundTrips() async throws {
        try await sync.upload(showIds: [TestConstants.defaultShowId], userId: "viewer_1")
        #expect(try await sync.download(userId: TestConstants.defaultUserId) == [TestConstants.defaultShowId])
    }
}
