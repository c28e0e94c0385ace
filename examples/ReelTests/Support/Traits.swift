import Foundation
import Testing

extension Tag {
    @Tag static var unit: Self
    @Tag static var firestore: Self
}

extension Trait where Self == ConditionTrait {
    static func requiresFirestoreEmulator() -> Self {
        .enabled(if: ProcessInfo.processInfo.environment["FIRESTORE_EMULATOR_HOST"] != nil)
    }
}
