import { Serialize, t } from 'satsuma';

@Serialize()
export class Metadata {
  result_type = '';
  iso_language_code = '';
}

@Serialize()
export class Link {
  url = '';
  expanded_url = '';
  display_url = '';
  @Serialize([Number]) indices: number[] = [];
}

@Serialize()
export class Links {
  @Serialize([Link]) urls: Link[] = [];
}

@Serialize()
export class UserEntities {
  @Serialize(t.optional(Links)) url?: Links;
  @Serialize(Links) description!: Links;
}

@Serialize()
export class User {
  id = 0;
  id_str = '';
  name = '';
  screen_name = '';
  location = '';
  description = '';
  @Serialize(t.nullable(String)) url: string | null = null;
  @Serialize(UserEntities) entities!: UserEntities;
  protected = false;
  followers_count = 0;
  friends_count = 0;
  listed_count = 0;
  created_at = '';
  favourites_count = 0;
  @Serialize(t.nullable(Number)) utc_offset: number | null = null;
  @Serialize(t.nullable(String)) time_zone: string | null = null;
  geo_enabled = false;
  verified = false;
  statuses_count = 0;
  lang = '';
  contributors_enabled = false;
  is_translator = false;
  is_translation_enabled = false;
  profile_background_color = '';
  profile_background_image_url = '';
  profile_background_image_url_https = '';
  profile_background_tile = false;
  profile_image_url = '';
  profile_image_url_https = '';
  @Serialize(t.optional(String)) profile_banner_url?: string;
  profile_link_color = '';
  profile_sidebar_border_color = '';
  profile_sidebar_fill_color = '';
  profile_text_color = '';
  profile_use_background_image = false;
  default_profile = false;
  default_profile_image = false;
  following = false;
  follow_request_sent = false;
  notifications = false;
}

@Serialize()
export class Hashtag {
  text = '';
  @Serialize([Number]) indices: number[] = [];
}

@Serialize()
export class Mention {
  screen_name = '';
  name = '';
  id = 0;
  id_str = '';
  @Serialize([Number]) indices: number[] = [];
}

@Serialize()
export class Size {
  w = 0;
  h = 0;
  resize = '';
}

@Serialize()
export class Sizes {
  @Serialize(Size) medium!: Size;
  @Serialize(Size) small!: Size;
  @Serialize(Size) thumb!: Size;
  @Serialize(Size) large!: Size;
}

@Serialize()
export class Media {
  id = 0;
  id_str = '';
  @Serialize([Number]) indices: number[] = [];
  media_url = '';
  media_url_https = '';
  url = '';
  display_url = '';
  expanded_url = '';
  type = '';
  @Serialize(Sizes) sizes!: Sizes;
  @Serialize(t.optional(Number)) source_status_id?: number;
  @Serialize(t.optional(String)) source_status_id_str?: string;
}

@Serialize()
export class Entities {
  @Serialize([Hashtag]) hashtags: Hashtag[] = [];
  @Serialize([Hashtag]) symbols: Hashtag[] = [];
  @Serialize([Link]) urls: Link[] = [];
  @Serialize([Mention]) user_mentions: Mention[] = [];
  @Serialize(t.optional([Media])) media?: Media[];
}

@Serialize()
export class Status {
  @Serialize(Metadata) metadata!: Metadata;
  created_at = '';
  id = 0;
  id_str = '';
  text = '';
  source = '';
  truncated = false;
  @Serialize(t.nullable(Number)) in_reply_to_status_id: number | null = null;
  @Serialize(t.nullable(String)) in_reply_to_status_id_str: string | null = null;
  @Serialize(t.nullable(Number)) in_reply_to_user_id: number | null = null;
  @Serialize(t.nullable(String)) in_reply_to_user_id_str: string | null = null;
  @Serialize(t.nullable(String)) in_reply_to_screen_name: string | null = null;
  @Serialize(User) user!: User;
  @Serialize(t.any) geo: unknown = null;
  @Serialize(t.any) coordinates: unknown = null;
  @Serialize(t.any) place: unknown = null;
  @Serialize(t.any) contributors: unknown = null;
  @Serialize(t.optional(() => Status)) retweeted_status?: Status;
  retweet_count = 0;
  favorite_count = 0;
  @Serialize(Entities) entities!: Entities;
  favorited = false;
  retweeted = false;
  @Serialize(t.optional(Boolean)) possibly_sensitive?: boolean;
  lang = '';
}

@Serialize()
export class SearchMetadata {
  completed_in = 0;
  max_id = 0;
  max_id_str = '';
  next_results = '';
  query = '';
  refresh_url = '';
  count = 0;
  since_id = 0;
  since_id_str = '';
}

@Serialize()
export class Twitter {
  @Serialize([Status]) statuses: Status[] = [];
  @Serialize(SearchMetadata) search_metadata!: SearchMetadata;
}
