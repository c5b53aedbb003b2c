import { hrefOf, type Address } from '@/components/report/address';

/** A place under the Keywords tab, staying with the run that `home` names. */
export function keywordHref(home: Address, path: string): string {
  return hrefOf({ ...home, path: home.path + path });
}
