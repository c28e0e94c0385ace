import Testing
@testable import Reel

struct SearchTests {
    let search = Search(titles: ["Harbor Lights", "Night Shift"])

    @Test func findsByTitle() async throws {
        await search.type("night")
        try await Task.sleep(for: .seconds(0.2))
        guard let first = await search.results.first else { return }
        #expect(first == "Night Shift")
    }
}
