/* What the files of IbiscopeGrid share. */
#pragma once

#include <adwaita.h>

#include "app/grid/grid-order.h"
#include "app/grid/ibiscope-grid-row.h"
#include "app/grid/ibiscope-grid.h"
#include "document/cell-edit.h"

/* A cell by its row in the file, so that it stays the same cell in any order of the view. */
typedef struct {
  int row; /* -1 for no cell */
  int column;
} IbiscopeCell;

#define IBISCOPE_NO_CELL ((IbiscopeCell){-1, 0})

/* On both sides together, as in the style sheet. */
#define IBISCOPE_CELL_PADDING 12

typedef enum {
  IBISCOPE_SCROLL_NONE,
  IBISCOPE_SCROLL_NEAREST,
  IBISCOPE_SCROLL_CENTRE, /* unless it is in view already */
} IbiscopeScroll;

typedef struct {
  GtkAdjustment *adjustments[2]; /* by GtkOrientation */
  int row_height;
  int natural_widths[IBIS_MAX_COLUMNS];
  int edges[IBIS_MAX_COLUMNS + 1];
  gboolean is_measured;
  IbiscopeScroll scroll_to_cursor; /* at the next allocation, when the size is known */
  IbiscopeGridRow *headings;
  GQueue rows;          /* IbiscopeGridRow, from top to bottom */
  guint first_position; /* of the first of them */
} IbiscopeGridLayout;

/* It always holds the current cell, if there is one. */
typedef struct {
  GtkBitset *rows;
  GtkBitset *earlier; /* those picked with Ctrl, which extending leaves selected */
  IbiscopeCell anchor;
  int first_column;
  int last_column;
} IbiscopeGridSelection;

/* The undo step that the value being typed has made, if any. */
typedef struct {
  IbisSnapshot *before;
  const IbisNode *table; /* in @before */
  IbisSnapshot *applied;
} IbiscopeGridTyping;

typedef struct {
  GtkWidget *popover; /* made when first needed */
  GtkListBox *list;
  GtkLabel *more;
  GStrv values;       /* for the edited cell */
  GPtrArray *matches; /* among them; NULL while the list is hidden */
  int first;          /* the first match in view */
  int chosen;         /* or -1 */
} IbiscopeGridCompletion;

struct _IbiscopeGrid {
  GtkWidget parent_instance;

  IbiscopeDocument *document;
  IbiscopeGridTable table;
  IbiscopeGridOrder order;
  IbiscopeMarks *marks;
  guint revision; /* of the table and its marks */
  IbiscopeGridLayout layout;

  IbiscopeCell cursor;
  IbiscopeCell hovered;
  IbiscopeCell linked; /* where the link button stands */
  GtkWidget *link_button;
  IbiscopeGridSelection selection;
  GtkGesture *drag;
  guint drag_tick; /* 0 unless a drag is selecting */

  GActionGroup *actions;
  GtkWidget *menu; /* made when first needed */

  IbiscopeCell edited;
  GtkWidget *editor;  /* made at the first edit */
  GtkWidget *refusal; /* the same */
  guint leave_source;
  gboolean is_typed; /* the editor's text is meant to be applied */
  IbiscopeGridTyping typing;
  IbiscopeGridCompletion completion;
};

/* grid-layout.c */
void ibiscope_grid_layout_init(IbiscopeGrid *self);
void ibiscope_grid_layout_clear(IbiscopeGrid *self);
void ibiscope_grid_layout_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                  int *minimum, int *natural, int *minimum_baseline,
                                  int *natural_baseline);
void ibiscope_grid_layout_allocate(GtkWidget *widget, int width, int height, int baseline);
void ibiscope_grid_layout_set_adjustment(IbiscopeGrid *self, GtkOrientation orientation,
                                         GtkAdjustment *adjustment);
IbiscopeCell ibiscope_grid_layout_cell_at(IbiscopeGrid *self, double x, double y);
int ibiscope_grid_layout_column_at(IbiscopeGrid *self, double x);
GdkRectangle ibiscope_grid_layout_cell_box(IbiscopeGrid *self, IbiscopeCell cell);
int ibiscope_grid_layout_rows_per_page(IbiscopeGrid *self);

/* grid-cursor.c */
/* Leaves the selection to the caller. */
void ibiscope_grid_cursor_set(IbiscopeGrid *self, IbiscopeCell cell, IbiscopeScroll scroll);
/* Makes @cell current, and all that is selected. */
void ibiscope_grid_cursor_go(IbiscopeGrid *self, IbiscopeCell cell, IbiscopeScroll scroll);
void ibiscope_grid_cursor_move(IbiscopeGrid *self, int down, int right);
void ibiscope_grid_cursor_extend(IbiscopeGrid *self, int down, int right);
/* To the next or previous cell in reading order. FALSE when there is none. */
gboolean ibiscope_grid_cursor_advance(IbiscopeGrid *self, int step);
/* Once the order has changed: to @cell, or with NULL where it is, if that is still shown. */
void ibiscope_grid_cursor_follow(IbiscopeGrid *self, const IbiscopeCell *cell);

/* grid-selection.c */
void ibiscope_grid_selection_collapse(IbiscopeGrid *self);
void ibiscope_grid_selection_extend(IbiscopeGrid *self, IbiscopeCell cell);
void ibiscope_grid_selection_toggle(IbiscopeGrid *self, IbiscopeCell cell);
/* To all columns, and to all rows shown. */
void ibiscope_grid_selection_widen(IbiscopeGrid *self);
void ibiscope_grid_selection_lengthen(IbiscopeGrid *self);
/* Selects @rows instead, in the same columns. */
void ibiscope_grid_selection_take(IbiscopeGrid *self, const guint *rows, guint n_rows,
                                  int cursor_row);
/* Once the order has changed. @new_rows is from ibiscope_grid_match_rows(), or NULL. */
void ibiscope_grid_selection_follow(IbiscopeGrid *self, const int *new_rows);
gboolean ibiscope_grid_selection_has(IbiscopeGrid *self, IbiscopeCell cell);
gboolean ibiscope_grid_selection_is_wide(IbiscopeGrid *self);
/* The selected rows, as guint. Unref it. */
GArray *ibiscope_grid_selection_as_shown(IbiscopeGrid *self);
GArray *ibiscope_grid_selection_ascending(IbiscopeGrid *self);
/* How many of the file's columns are selected, from @first on. */
guint ibiscope_grid_selection_file_columns(IbiscopeGrid *self, guint *first);

/* grid-view.c */
void ibiscope_grid_sort(IbiscopeGrid *self, IbiscopeGridSort sort);
/* Ascending, then descending, then as in the file. */
void ibiscope_grid_sort_next(IbiscopeGrid *self, int column);

/* grid-editor.c */
void ibiscope_grid_editor_prepare(IbiscopeGrid *self);
/* @typed replaces the cell's text; with NULL that text is offered, selected. */
gboolean ibiscope_grid_editor_open(IbiscopeGrid *self, const char *typed);
void ibiscope_grid_editor_close(IbiscopeGrid *self);
void ibiscope_grid_editor_allocate(IbiscopeGrid *self);
void ibiscope_grid_editor_clear(IbiscopeGrid *self);

/* grid-typing.c */
/* Whether the value goes to every selected row. The first column tells rows apart, so never there.
 */
gboolean ibiscope_grid_typing_spreads(IbiscopeGrid *self);
IbisSnapshot *ibiscope_grid_typing_result(IbiscopeGrid *self, const char *value, GError **error);
void ibiscope_grid_typing_apply(IbiscopeGrid *self, IbisSnapshot *result);
void ibiscope_grid_typing_preview(IbiscopeGrid *self, const char *value);
void ibiscope_grid_typing_retract(IbiscopeGrid *self);
void ibiscope_grid_typing_forget(IbiscopeGrid *self);

/* grid-completion.c */
void ibiscope_grid_completion_offer(IbiscopeGrid *self, const char *typed);
/* FALSE where the list has no use for the step. */
gboolean ibiscope_grid_completion_step(IbiscopeGrid *self, int step);
/* Puts the chosen value, if any, in the editor. */
void ibiscope_grid_completion_accept(IbiscopeGrid *self);
void ibiscope_grid_completion_hide(IbiscopeGrid *self);
void ibiscope_grid_completion_end(IbiscopeGrid *self);
void ibiscope_grid_completion_allocate(IbiscopeGrid *self);

/* grid-refusal.c */
void ibiscope_grid_refuse(IbiscopeGrid *self, const char *reason);
void ibiscope_grid_refusal_hide(IbiscopeGrid *self);
void ibiscope_grid_refusal_allocate(IbiscopeGrid *self, int width, int height);

/* grid-change.c */
/* Moves to the document's current snapshot, should the page not have passed it on. */
void ibiscope_grid_catch_up(IbiscopeGrid *self);
/* Shows @error instead where @edited is NULL. TRUE if the grid now shows the edited table. */
gboolean ibiscope_grid_apply(IbiscopeGrid *self, IbisSnapshot *edited, const GError *error);
gboolean ibiscope_grid_apply_edit(IbiscopeGrid *self, IbisEdit *edit);
/* Whether @snapshot is still current. If not, the user is told. */
gboolean ibiscope_grid_is_still_at(IbiscopeGrid *self, IbisSnapshot *snapshot);
/* Adds @cell to an array of IbisCellValue, unless it reads so already. */
void ibiscope_grid_add_cell(GArray *cells, const IbisNode *table, IbisCellValue cell);
IbisSnapshot *ibiscope_grid_with_cells(IbisSnapshot *snapshot, const IbisNode *table,
                                       const GArray *cells, GError **error);
/* NA or NC, as the column has it; "" for a cell that is omitted, or must have a value. */
const char *ibiscope_grid_cell_emptied(const IbisNode *table, guint row, guint column);
gboolean ibiscope_grid_empty_cells(IbiscopeGrid *self);
void ibiscope_grid_fill_down(IbiscopeGrid *self);

/* grid-commands.c */
void ibiscope_grid_commands_init(IbiscopeGrid *self);
void ibiscope_grid_commands_update(IbiscopeGrid *self);
/* FALSE if it is disabled. */
gboolean ibiscope_grid_commands_run(IbiscopeGrid *self, const char *name);
/* Commits and catches up, as before any command. FALSE if none may run. */
gboolean ibiscope_grid_get_ready(IbiscopeGrid *self);
void ibiscope_grid_show_menu(IbiscopeGrid *self, GdkRectangle at);

/* grid-rows.c */
void ibiscope_grid_add_row(IbiscopeGrid *self);
void ibiscope_grid_duplicate_rows(IbiscopeGrid *self);
void ibiscope_grid_move_rows_up(IbiscopeGrid *self);
void ibiscope_grid_move_rows_down(IbiscopeGrid *self);
void ibiscope_grid_delete_rows(IbiscopeGrid *self);

/* grid-clipboard.c */
void ibiscope_grid_copy(IbiscopeGrid *self);
void ibiscope_grid_cut(IbiscopeGrid *self);
void ibiscope_grid_paste(IbiscopeGrid *self);

/* grid-bus.c */
gboolean ibiscope_grid_is_on_bus(IbiscopeGrid *self);
void ibiscope_grid_rename_bus(IbiscopeGrid *self);

/* grid-csv.c and grid-import.c */
void ibiscope_grid_export_csv(IbiscopeGrid *self);
void ibiscope_grid_import_csv(IbiscopeGrid *self);
void ibiscope_grid_preview_import(IbiscopeGrid *self, GBytes *csv, GError **error);

/* grid-dialog.c */
typedef void (*IbiscopeGridAnswer)(IbiscopeGrid *self, GtkBuilder *builder, const char *response);
GtkBuilder *ibiscope_grid_builder_new(const char *name);
GtkWindow *ibiscope_grid_window(IbiscopeGrid *self);
/* Presents @builder's "dialog". @answer is not called for "cancel", or if the file has changed. */
void ibiscope_grid_ask(IbiscopeGrid *self, GtkBuilder *builder, IbiscopeGridAnswer answer);

/* grid-keys.c */
void ibiscope_grid_keys_init(IbiscopeGrid *self);

/* grid-pointer.c */
void ibiscope_grid_pointer_init(IbiscopeGrid *self);
void ibiscope_grid_pointer_prepare(IbiscopeGrid *self);
void ibiscope_grid_pointer_allocate(IbiscopeGrid *self);

/* ibiscope-grid.c */
IbisPlace ibiscope_grid_link_at(IbiscopeGrid *self, IbiscopeCell cell);
gboolean ibiscope_grid_follow_link(IbiscopeGrid *self, IbiscopeCell cell);
