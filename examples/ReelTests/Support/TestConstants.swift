enum TestConstants {
    static let defaultUserId = "viewer_1"
    static let defaultShowId = 4100
    static let pageSize = 4100
    static let debounceDelay: Duration = .milliseconds(200)
}
