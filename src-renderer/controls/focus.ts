export function isTyping(element = document.activeElement): boolean {
  return (
    element instanceof HTMLTextAreaElement ||
    (element instanceof HTMLInputElement && !['checkbox', 'radio', 'range'].includes(element.type))
  );
}

/** Text that is still being typed has its own history, and no edit is undone behind a dialog. */
export function isEditingText(): boolean {
  return Boolean(document.activeElement?.closest('[data-draft], textarea, [role="dialog"]'));
}

export function isDialogOpen(): boolean {
  return document.querySelector('[role="dialog"]') !== null;
}
