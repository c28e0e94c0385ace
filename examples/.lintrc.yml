# Reel tracks TV shows. Its tests break the conventions on purpose.
rules:
  suite-tags-required:
    by-folder:
      ReelTests/Services: unit
      ReelTests/Sync: firestore
