export interface ToolsetChoice {
  name: string;
  summary: string;
  isDefault: boolean;
}

/** The toolsets that a `?toolsets=` value selects. */
export function toolsetsIn(asked: string, toolsets: ToolsetChoice[]): string[] {
  const names = asked.toLowerCase().split(/[,\s]+/);
  const chosen = toolsets.filter(({ name, isDefault }) =>
    [name, 'all', isDefault && 'default'].some((word) => word && names.includes(word)),
  );
  return (chosen.length > 0 ? chosen : toolsets.filter(({ isDefault }) => isDefault)).map(({ name }) => name);
}

/** The shortest `?toolsets=` value for a choice. It is empty for the default one. */
function toolsetsValue(chosen: string[], toolsets: ToolsetChoice[]): string {
  const picked = toolsets.filter(({ name }) => chosen.includes(name));
  if (!toolsets.every((toolset) => !toolset.isDefault || picked.includes(toolset)))
    return picked.map(({ name }) => name).join(',');
  const extras = picked.filter(({ isDefault }) => !isDefault).map(({ name }) => name);
  if (extras.length === 0) return '';
  return picked.length === toolsets.length ? 'all' : ['default', ...extras].join(',');
}

export function addressFor(endpoint: string, site: string, chosen: string[], toolsets: ToolsetChoice[]): string {
  const given = Object.entries({ site, toolsets: toolsetsValue(chosen, toolsets) }).filter(([, value]) => value);
  // Encoding leaves nothing that a shell would act on, and the site can come from a stranger's link.
  const query = String(new URLSearchParams(given)).replaceAll('%2C', ',');
  return query ? `${endpoint}?${query}` : endpoint;
}
