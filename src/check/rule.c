#include "check/rule.h"

#include "check/families.h"

const char *
ibis_severity_name(IbisSeverity severity) {
  static const char *const names[] = {"note", "warning", "error"};

  return names[severity];
}

GPtrArray *
ibis_families_list(void) {
  static const IbisFamily *const *const folders[] = {
    ibis_syntax_families,     ibis_component_families, ibis_model_families,
    ibis_electrical_families, ibis_external_families,  ibis_package_families,
  };
  GPtrArray *families = g_ptr_array_new();

  for (gsize i = 0; i < G_N_ELEMENTS(folders); i++)
    for (const IbisFamily *const *family = folders[i]; *family; family++)
      g_ptr_array_add(families, (gpointer)*family);
  return families;
}

GPtrArray *
ibis_rules_list(void) {
  g_autoptr(GPtrArray) families = ibis_families_list();
  GPtrArray *rules = g_ptr_array_new();

  for (guint i = 0; i < families->len; i++) {
    const IbisFamily *family = g_ptr_array_index(families, i);

    for (const IbisRule *rule = family->rules; rule->id; rule++)
      g_ptr_array_add(rules, (gpointer)rule);
  }
  return rules;
}

const IbisRule *
ibis_rules_find(const char *id) {
  g_autoptr(GPtrArray) rules = ibis_rules_list();

  for (guint i = 0; i < rules->len; i++) {
    const IbisRule *rule = g_ptr_array_index(rules, i);

    if (strcmp(rule->id, id) == 0)
      return rule;
  }
  return NULL;
}
