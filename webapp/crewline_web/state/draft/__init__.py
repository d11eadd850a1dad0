"""What the page does with a draft: undo, storage, and edits that touch several cells."""
