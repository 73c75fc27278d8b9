/** The cells of the grid's row that holds `text`, by their headers. */
export async function rowOf(grid, text) {
  const position = await grid.getByRole('row').filter({ hasText: text }).first().getAttribute('row-index');
  const cells = grid.locator(`[row-index="${position}"] [col-id]`);
  return Object.fromEntries(
    await cells.evaluateAll((all) => all.map((cell) => [cell.getAttribute('col-id'), cell.textContent.trim()])),
  );
}
