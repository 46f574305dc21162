/* A real window in which pages are shown, and the part of the shell's work that they rely on. */
#pragma once

#include "app/grid/ibiscope-grid.h"
#include "app/pages/base/ibiscope-page.h"
#include "format/component.h"

#define STAGE_WIDTH 760
#define STAGE_HEIGHT 400

typedef struct {
  GtkWindow *window;
  IbiscopeDocument *document;
  IbiscopePage *page;
  const IbisNode *node;
  IbisPlace navigated; /* where the page last asked to go */
} Stage;

/* Starts GTK with the pages' style sheets, and the test framework. */
void stage_init(int *argc, char ***argv);

/* A presented window of the stage's size. */
GtkWindow *stage_window_new(void);

/* Returns once the next frame has been laid out and drawn. */
void stage_wait_for_frame(GtkWindow *window);

/* Returns once the document's report is about its current snapshot. */
void stage_wait_for_report(IbiscopeDocument *document);

/* Shows the page of the first node with that keyword in @text, or the file's for IBIS_KW_UNKNOWN.
 * The page follows edits. */
Stage *stage_new(const char *text, guint keyword_id);
void stage_free(Stage *stage);

/* Waits for the report, and for the frame that shows it. */
void stage_settle(Stage *stage);

/* The first mapped widget of @type below @root, or NULL. With a @text, it must show just that. */
GtkWidget *stage_find(gpointer root, GType type, const char *text);

/* Offers a key to the focused widget and its ancestors, and returns whether one took it. */
gboolean stage_press(Stage *stage, guint key, GdkModifierType modifiers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stage, stage_free)
