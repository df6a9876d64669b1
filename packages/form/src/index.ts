export { FormArchive } from './form-archive';
export type { FormInput } from './input';
