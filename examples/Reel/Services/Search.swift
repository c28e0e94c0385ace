import Foundation

actor Search {
    private(set) var results: [String] = []
    private var pending: Task<Void, Error>?
    private let titles: [String]

    init(titles: [String]) {
        self.titles = titles
    }

    func type(_ query: String) {
        pending?.cancel()
        pending = Task {
            try await Task.sleep(for: .milliseconds(50))
            results = titles.filter { $0.localizedCaseInsensitiveContains(query) }
        }
    }
}
