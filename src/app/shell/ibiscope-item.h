/* The base of what an IbiscopeList shows: a keyword, a search result or a problem. */
#pragma once

#include "app/shell/target.h"

/* How an item looks. The row that asked frees the strings, which are plain text. */
typedef struct {
  char *title;
  char *detail;   /* dimmed, after the title; may be NULL */
  char *subtitle; /* dimmed, below the title; may be NULL */
  char *tooltip;  /* the title if NULL */
  gboolean is_heading;
  IbisSeverity severity; /* of the icon and the badge */
  gboolean has_icon;
  guint badge;        /* a count of findings; 0 for no badge */
  const char *button; /* the label of a button at the end, which is not freed; NULL for none */
  const char *button_tooltip; /* not freed either */
} IbiscopeLook;

#define IBISCOPE_TYPE_ITEM (ibiscope_item_get_type())
G_DECLARE_DERIVABLE_TYPE(IbiscopeItem, ibiscope_item, IBISCOPE, ITEM, GObject)

/* Signals:
 *   "changed" ()  It may look different now.
 *   "pressed" ()  The user pressed its button. */
struct _IbiscopeItemClass { // NOLINT(bugprone-reserved-identifier)
  GObjectClass parent_class;

  /* Called only for rows in view, so that long lists cost little. */
  void (*describe)(IbiscopeItem *self, IbiscopeLook *look);
  /* Optional. Borrowed; NULL for a leaf. */
  GListStore *(*get_children)(IbiscopeItem *self);
  /* FALSE for an item that only holds others. */
  gboolean (*get_target)(IbiscopeItem *self, IbiscopeTarget *target);
};

void ibiscope_item_describe(IbiscopeItem *self, IbiscopeLook *look);
GListStore *ibiscope_item_get_children(IbiscopeItem *self);
gboolean ibiscope_item_get_target(IbiscopeItem *self, IbiscopeTarget *target);
void ibiscope_item_changed(IbiscopeItem *self);
void ibiscope_item_press(IbiscopeItem *self);

/* Makes @store hold the items of @wanted. Those that it holds already stay put, and so keep their
 * selection, expansion and place on screen. */
void ibiscope_items_reconcile(GListStore *store, GPtrArray *wanted);
