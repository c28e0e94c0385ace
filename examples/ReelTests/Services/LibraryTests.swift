import Testing
@testable import Reel

@Suite(.tags(.unit))
struct LibraryTests {
    let library: Library

    init() throws {
        library = try MockDataBuilder.makeLibrary()
    }

    @Test func followsAShow() throws {
        library.follow(showId: 4100, userId: TestConstants.defaultUserId)
        #expect(try library.shows(userId: TestConstants.defaultUserId).count == 1)
    }

    @Test func keepsViewersApart() throws {
        library.context.insert(FollowedShow(showId: TestConstants.defaultShowId, userId: "alice"))
        #expect(try library.shows(userId: TestConstants.defaultUserId).isEmpty)
    }
}
