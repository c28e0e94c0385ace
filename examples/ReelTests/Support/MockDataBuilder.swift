import SwiftData
@testable import Reel

enum MockDataBuilder {
    static func makeLibrary() throws -> Library {
        let container = try ModelContainer(for: FollowedShow.self, configurations: .init(isStoredInMemoryOnly: true))
        return Library(context: ModelContext(container))
    }

    static func makeFollowedShow(
        showId: Int = TestConstants.defaultShowId,
        userId: String = TestConstants.defaultUserId,
        isMuted: Bool = true
    ) -> FollowedShow {
        FollowedShow(showId: showId, userId: userId, isMuted: isMuted)
    }
}
