/* What the files of IbiscopeGrid share. */
#pragma once

#include "app/grid/grid-order.h"
#include "app/grid/ibiscope-grid-row.h"
#include "app/grid/ibiscope-grid.h"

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

  IbiscopeCell edited;
  GtkWidget *editor;  /* made at the first edit */
  GtkWidget *refusal; /* the same */
  guint leave_source;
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
GdkRectangle ibiscope_grid_layout_cell_box(IbiscopeGrid *self, IbiscopeCell cell);
int ibiscope_grid_layout_rows_per_page(IbiscopeGrid *self);

/* grid-cursor.c */
void ibiscope_grid_cursor_set(IbiscopeGrid *self, IbiscopeCell cell, IbiscopeScroll scroll);
void ibiscope_grid_cursor_move(IbiscopeGrid *self, int down, int right);
/* To the next or previous cell in reading order. FALSE when there is none. */
gboolean ibiscope_grid_cursor_advance(IbiscopeGrid *self, int step);
void ibiscope_grid_cursor_keep_in_table(IbiscopeGrid *self);

/* grid-editor.c */
/* @typed replaces the cell's text; with NULL that text is offered, selected. */
gboolean ibiscope_grid_editor_open(IbiscopeGrid *self, const char *typed);
void ibiscope_grid_editor_close(IbiscopeGrid *self);
void ibiscope_grid_editor_allocate(IbiscopeGrid *self, int width, int height);
void ibiscope_grid_editor_clear(IbiscopeGrid *self);

/* grid-keys.c */
void ibiscope_grid_keys_init(IbiscopeGrid *self);

/* grid-pointer.c */
void ibiscope_grid_pointer_init(IbiscopeGrid *self);
void ibiscope_grid_pointer_prepare(IbiscopeGrid *self);
void ibiscope_grid_pointer_allocate(IbiscopeGrid *self);

/* ibiscope-grid.c */
IbisPlace ibiscope_grid_link_at(IbiscopeGrid *self, IbiscopeCell cell);
gboolean ibiscope_grid_follow_link(IbiscopeGrid *self, IbiscopeCell cell);
