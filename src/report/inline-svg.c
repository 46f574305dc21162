#include "report/inline-svg.h"

#include <cairo-svg.h>

#include "plot/describe.h"
#include "plot/view.h"
#include "report/content.h"

/* Of a coordinate, which is in pixels. */
#define KEPT_DECIMALS 2

/* Distinct texts, numbered from 1, and what has been written for them. */
typedef struct {
  GHashTable *numbers;
  GString *text;
} Store;

struct IbisSvgPool {
  Store styles;
  Store definitions;
};

/* The state of copying one drawing. */
typedef struct {
  IbisSvgPool *pool;
  GString *html;
  GHashTable *numbers; /* from cairo's id */
  guint depth;
  gboolean is_in_defs;
  char *id;            /* of the definition that is being read, or NULL */
  guint id_depth;      /* of its element */
  GString *definition; /* its text so far, without the id */
} Copy;

IbisSvgPool *
ibis_svg_pool_new(void) {
  IbisSvgPool *pool = g_new(IbisSvgPool, 1);
  pool->styles =
    (Store){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL), g_string_new(NULL)};
  pool->definitions =
    (Store){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL), g_string_new(NULL)};
  return pool;
}

void
ibis_svg_pool_free(IbisSvgPool *pool) {
  g_hash_table_unref(pool->styles.numbers);
  g_hash_table_unref(pool->definitions.numbers);
  g_string_free(pool->styles.text, TRUE);
  g_string_free(pool->definitions.text, TRUE);
  g_free(pool);
}

const char *
ibis_svg_pool_styles(const IbisSvgPool *pool) {
  return pool->styles.text->str;
}

const char *
ibis_svg_pool_definitions(const IbisSvgPool *pool) {
  return pool->definitions.text->str;
}

/* Returns whether @text is new. */
static gboolean
intern(Store *store, const char *text, guint *number) {
  *number = GPOINTER_TO_UINT(g_hash_table_lookup(store->numbers, text));
  if (*number > 0)
    return FALSE;
  *number = g_hash_table_size(store->numbers) + 1;
  g_hash_table_insert(store->numbers, g_strdup(text), GUINT_TO_POINTER(*number));
  return TRUE;
}

/* Cuts the numbers short, and drops the blanks around a path's commands. */
static void
append_coordinates(GString *out, const char *value) {
  int n_decimals = -1;
  for (const char *at = value; *at; at++) {
    if (!g_ascii_isdigit(*at))
      n_decimals = *at == '.' ? 0 : -1;
    else if (n_decimals >= 0 && ++n_decimals > KEPT_DECIMALS)
      continue;
    if (*at != ' ' || (at > value && g_ascii_isdigit(at[-1]) && !g_ascii_isalpha(at[1])))
      g_string_append_c(out, *at);
  }
}

/* Cairo writes every definition before its first use. */
static guint
number_of(const Copy *copy, const char *reference) {
  const char *start = strchr(reference, '#') + 1;
  g_autofree char *id = g_strndup(start, strcspn(start, ")"));
  return GPOINTER_TO_UINT(g_hash_table_lookup(copy->numbers, id));
}

static void
append_attribute(const Copy *copy, GString *out, const char *name, const char *value) {
  static const char *const coordinates[] = {"d", "x", "y", NULL};
  if (g_str_equal(name, "style")) {
    guint number = 0;
    if (intern(&copy->pool->styles, value, &number))
      g_string_append_printf(copy->pool->styles.text, ".s%u{%s}\n", number, value);
    g_string_append_printf(out, " class=\"s%u\"", number);
  } else if (g_str_has_suffix(name, "href") && value[0] == '#') {
    g_string_append_printf(out, " href=\"#d%u\"", number_of(copy, value));
  } else if (g_str_has_prefix(value, "url(#")) {
    g_string_append_printf(out, " %s=\"url(#d%u)\"", name, number_of(copy, value));
  } else if (g_strv_contains(coordinates, name)) {
    g_string_append_printf(out, " %s=\"", name);
    append_coordinates(out, value);
    g_string_append_c(out, '"');
  } else if (!g_str_equal(name, "id")) {
    g_autofree char *escaped = g_markup_escape_text(value, -1);
    g_string_append_printf(out, " %s=\"%s\"", name, escaped);
  }
}

/* NULL for the root, and for what merely groups the definitions. */
static GString *
destination(const Copy *copy) {
  if (copy->id)
    return copy->definition;
  return copy->is_in_defs || copy->depth == 1 ? NULL : copy->html;
}

static void
start_element(GMarkupParseContext *context, const char *element, const char **names,
              const char **values, gpointer data, GError **error) {
  Copy *copy = data;
  copy->depth++;
  copy->is_in_defs |= g_str_equal(element, "defs");
  for (guint i = 0; copy->is_in_defs && !copy->id && names[i]; i++) {
    if (g_str_equal(names[i], "id")) {
      copy->id = g_strdup(values[i]);
      copy->id_depth = copy->depth;
    }
  }
  GString *out = destination(copy);
  if (!out)
    return;
  g_string_append_printf(out, "<%s", element);
  for (guint i = 0; names[i]; i++)
    append_attribute(copy, out, names[i], values[i]);
  g_string_append(out, g_str_equal(element, "use") || g_str_equal(element, "path") ? "/>" : ">");
}

static void
finish_definition(Copy *copy, const char *element) {
  g_return_if_fail(copy->definition != NULL);
  Store *store = &copy->pool->definitions;
  const char *text = copy->definition->str;
  guint number = 0;
  if (intern(store, text, &number))
    g_string_append_printf(store->text, "<%s id=\"d%u\"%s\n", element, number,
                           text + strlen(element) + 1);
  g_hash_table_insert(copy->numbers, g_steal_pointer(&copy->id), GUINT_TO_POINTER(number));
  g_string_truncate(copy->definition, 0);
}

static void
end_element(GMarkupParseContext *context, const char *element, gpointer data, GError **error) {
  Copy *copy = data;
  GString *out = destination(copy);
  if (out && !g_str_equal(element, "use") && !g_str_equal(element, "path"))
    g_string_append_printf(out, "</%s>", element);
  if (copy->id && copy->depth == copy->id_depth)
    finish_definition(copy, element);
  if (g_str_equal(element, "defs"))
    copy->is_in_defs = FALSE;
  copy->depth--;
}

static gboolean
copy_drawing(IbisSvgPool *pool, const GString *svg, GString *html, GError **error) {
  static const GMarkupParser parser = {start_element, end_element};
  g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GString) definition = g_string_new(NULL);
  Copy copy = {pool, html, numbers, .definition = definition};
  g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, &copy, NULL);
  gboolean is_read = g_markup_parse_context_parse(context, svg->str, (gssize)svg->len, error) &&
                     g_markup_parse_context_end_parse(context, error);
  g_free(copy.id);
  return is_read;
}

gboolean
ibis_svg_pool_draw(IbisSvgPool *pool, const IbisFigure *figure, GString *html, GError **error) {
  int height = (int)ibis_content_plot_height(figure);
  g_autoptr(GString) svg = g_string_new(NULL);
  cairo_surface_t *surface =
    cairo_svg_surface_create_for_stream(ibis_content_collect, svg, IBIS_CONTENT_PLOT_WIDTH, height);
  cairo_t *cr = cairo_create(surface);
  ibis_content_plot_draw(cr, figure);
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  cairo_surface_finish(surface);
  cairo_surface_destroy(surface);
  if (!ibis_content_check_status(status, error))
    return FALSE;

  IbisView view = ibis_view_first(figure);
  g_autofree char *description = ibis_view_describe(&view, figure);
  g_autofree char *label = g_markup_escape_text(description, -1);
  g_string_append_printf(html, "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">",
                         IBIS_CONTENT_PLOT_WIDTH, height, label);
  if (!copy_drawing(pool, svg, html, error))
    return FALSE;
  g_string_append(html, "</svg>");
  return TRUE;
}
