// Unsaved work, in hidden files beside the scenes. A scene has one for each line of work, and only the tab
// that chose a draft's id ever writes to it. page/work.js has the record's format.
#pragma once

#include "studio/folder.h"
#include "support/json.h"

namespace tetrazoom {

struct Drafts {
  struct Name {
    /// The id is empty for a draft of format 1, of which a scene had only one.
    std::string scene, id;
  };

  /// Empty if there is none.
  [[nodiscard]] std::string read(const Name& name) const;
  /// An empty record is none.
  void write(const Name& name, const std::string& record) const;
  /// Removes it only if it still has the `digest` that list() gave, so that newer work stays.
  void removeIfUnchanged(const Name& name, const std::string& digest) const;

  [[nodiscard]] std::vector<Name> names() const;
  /// Each with its `name`, `id`, `digest`, and when it was last `edited`; the latest first.
  [[nodiscard]] Json list() const;

  Folder folder;
};

}  // namespace tetrazoom
