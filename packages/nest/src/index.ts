export { IntersectionType, OmitType, PartialType, PickType } from './mapped-types';
export { LoadPipe, type LoadPipeOptions } from './requests/load-pipe';
export type { RequestIssue, RequestOptions } from './requests/refusal';
export { Returns } from './responses/returns';
export { SaveInterceptor } from './responses/save-interceptor';
export { swaggerDocument } from './swagger/document';
export { type TransformerPackage, transformerPackage } from './transformer-package';
