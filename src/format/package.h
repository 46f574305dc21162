/* The pins of a [Define Package Model], and where a package model's name leads. */
#pragma once

#include "document/text-map.h"
#include "format/neighbours.h"
#include "format/stub.h"

typedef struct {
  IbisText name;
  guint row;        /* of [Pin Numbers] */
  guint first_step; /* in the list's steps */
  guint n_steps;
} IbisPackagePin;

/* It points into the node that it was read from. */
typedef struct {
  const IbisNode *node;  /* [Pin Numbers], or NULL */
  GArray *pins;          /* IbisPackagePin, in the order of the matrices, each name once */
  IbisTextMap *index;    /* from a name to its place in @pins */
  GArray *steps;         /* IbisStep, from the die outwards for each pin */
  gboolean has_sections; /* as written, whatever [Number Of Sections] says */
  gboolean is_sound;     /* nothing was malformed */
} IbisPackagePins;

/* Never NULL; a @package without [Pin Numbers] has no pins. */
IbisPackagePins *ibis_package_pins_read(const IbisNode *package, const IbisFaultSink *sink);
void ibis_package_pins_free(IbisPackagePins *list);

/* The [Define Package Model] called @name in a .pkg file beside the file at @path, or NULL. A
 * definition in that file itself takes precedence, so look there first. @owner is set to the
 * snapshot that holds the result; unref it. */
const IbisNode *ibis_package_find_beside(IbisNeighbours *neighbours, const char *path,
                                         IbisText name, IbisSnapshot **owner);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisPackagePins, ibis_package_pins_free)
