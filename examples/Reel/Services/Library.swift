import Foundation
import SwiftData

struct Library {
    let context: ModelContext

    func follow(showId: Int, userId: String) {
        context.insert(FollowedShow(showId: showId, userId: userId))
    }

    func shows(userId: String) throws -> [FollowedShow] {
        try context.fetch(FetchDescriptor(predicate: #Predicate<FollowedShow> { $0.userId == userId }))
    }
}
