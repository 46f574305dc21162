/* A table from case-sensitive names to numbers, such as from pin names to rows. It borrows its
 * keys' bytes. */
#pragma once

#include "document/text.h"

typedef struct IbisTextMap IbisTextMap;

IbisTextMap *ibis_text_map_new(void);
void ibis_text_map_free(IbisTextMap *map);

/* Keeps the first value given for a key, and returns whether @key was new. @value is 0 or more. */
gboolean ibis_text_map_add(IbisTextMap *map, IbisText key, int value);

/* -1 when absent. */
int ibis_text_map_get(const IbisTextMap *map, IbisText key);

/* The keys, in the order they were added. */
guint ibis_text_map_size(const IbisTextMap *map);
IbisText ibis_text_map_key(const IbisTextMap *map, guint position);

/* The key that @misspelt was most likely meant to be. Absent when none is close. */
IbisText ibis_text_map_nearest(const IbisTextMap *map, IbisText misspelt);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisTextMap, ibis_text_map_free)
