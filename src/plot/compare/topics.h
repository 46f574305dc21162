/* Sorts the curves of a comparison's sources into sets of like ones. */
#pragma once

#include "analysis/driving-state.h"

typedef struct {
  IbisSnapshot *snapshot;
  const IbisNode *node;
  IbisCorner corner;
  char *name;
} IbisSource;

typedef struct {
  guint source;
  const IbisNode *table;  /* NULL for the summed curve of a model */
  IbisDrivingState state; /* of that curve */
} IbisMember;

typedef struct {
  char *title;
  GArray *members; /* IbisMember, one for each source at most; the first is the reference */
} IbisTopic;

/* Returns an array of IbisTopic for an array of IbisSource. Unref it. */
GPtrArray *ibis_topics_gather(const GArray *sources);

gboolean ibis_topic_has_source(const IbisTopic *topic, guint source);
