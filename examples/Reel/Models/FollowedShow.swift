import Foundation
import SwiftData

@Model
final class FollowedShow {
    var showId: Int
    var userId: String
    var isMuted: Bool

    init(showId: Int, userId: String, isMuted: Bool = false) {
        self.showId = showId
        self.userId = userId
        self.isMuted = isMuted
    }
}
