/* Appends JSON to a string that the caller may drain at any point. json-glib would need the whole
 * document in memory, at many times the size of a large file. */
#pragma once

#include "document/text.h"

#define IBIS_JSON_SCHEMA 1

typedef struct {
  GString *text; /* borrowed */
  guint depth;
  gboolean needs_comma;
  gboolean needs_line;
} IbisJson;

/* @bracket is one of { [ and } ]. */
void ibis_json_open(IbisJson *json, char bracket);
void ibis_json_close(IbisJson *json, char bracket);

/* Starts the next key or value on a line of its own. */
void ibis_json_new_line(IbisJson *json);

/* Returns @json, to which the value goes next. */
IbisJson *ibis_json_key(IbisJson *json, const char *key);

/* null for NULL. Bytes that are not UTF-8 are replaced. */
void ibis_json_string(IbisJson *json, const char *string);

/* Text from a file, in whatever encoding; null when it is absent. */
void ibis_json_text(IbisJson *json, IbisText text);

/* null for NaN. */
void ibis_json_number(IbisJson *json, double value);
void ibis_json_count(IbisJson *json, guint count);

/* A value that is JSON already, such as false. */
void ibis_json_literal(IbisJson *json, const char *literal);
