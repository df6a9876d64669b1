import { Serialize, t } from 'satsuma';

@Serialize()
export class Event {
  @Serialize(t.nullable(String)) description: string | null = null;
  id = 0;
  @Serialize(t.nullable(String)) logo: string | null = null;
  name = '';
  @Serialize([Number]) subTopicIds: number[] = [];
  @Serialize(t.nullable(String)) subjectCode: string | null = null;
  @Serialize(t.nullable(String)) subtitle: string | null = null;
  @Serialize([Number]) topicIds: number[] = [];
}

@Serialize()
export class Price {
  amount = 0;
  audienceSubCategoryId = 0;
  seatCategoryId = 0;
}

@Serialize()
export class Area {
  areaId = 0;
  @Serialize([Number]) blockIds: number[] = [];
}

@Serialize()
export class SeatCategory {
  @Serialize([Area]) areas: Area[] = [];
  seatCategoryId = 0;
}

@Serialize()
export class Performance {
  eventId = 0;
  id = 0;
  @Serialize(t.nullable(String)) logo: string | null = null;
  @Serialize(t.nullable(String)) name: string | null = null;
  @Serialize([Price]) prices: Price[] = [];
  @Serialize([SeatCategory]) seatCategories: SeatCategory[] = [];
  @Serialize(t.nullable(String)) seatMapImage: string | null = null;
  start = 0;
  venueCode = '';
}

@Serialize()
export class Catalog {
  @Serialize(t.record(String)) areaNames: Record<string, string> = {};
  @Serialize(t.record(String)) audienceSubCategoryNames: Record<string, string> = {};
  @Serialize(t.record(String)) blockNames: Record<string, string> = {};
  @Serialize(t.record(Event)) events: Record<string, Event> = {};
  @Serialize([Performance]) performances: Performance[] = [];
  @Serialize(t.record(String)) seatCategoryNames: Record<string, string> = {};
  @Serialize(t.record(String)) subTopicNames: Record<string, string> = {};
  @Serialize(t.record(String)) subjectNames: Record<string, string> = {};
  @Serialize(t.record(String)) topicNames: Record<string, string> = {};
  @Serialize(t.record([Number])) topicSubTopics: Record<string, number[]> = {};
  @Serialize(t.record(String)) venueNames: Record<string, string> = {};
}
