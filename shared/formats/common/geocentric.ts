// Which datums lie within a few metres of WGS 84, and so need no shift. A modern ellipsoid does not tell: Israel's
// grid is on GRS 80 and lies 78 m off. The names and codes are those of the EPSG dataset 12.029 (IOGP), with Esri's spellings.

/** The worldwide and continental frames, with all their realisations. */
const FAMILIES =
  /wgs(19)?84|worldgeodeticsystem(of)?1984|etr[sf]|europeanterrestrial|euref|itrf|internationalterrestrial|^ig[sb]\d|nad(19)?83|northamerican(datum)?(of)?1983|sirgas|geocentric|gda(19)?(94|20)|crs84/;

/** How the names of national datums begin. */
const NATIONAL = `
  atrf2014 australianantarctic australianterrestrialreferenceframe2014 autonomousregionsofportugal2008
  bbt2000 bda2000 bermuda2000 bes2020saba bes2020sinteustatius bgs2005 bhutannationalgeodeticdatum
  bonaire2004 brennerbasetunnel2000 bulgariageodeticsystem2005 caymanislandsgeodeticdatum2011 china2000
  chinageodeticcoordinatesystem2000 chtrs95 cigd11 costarica2005 cr05 croatianterrestrialreferencesystem
  datumgeodesinasional1995 dgn95 drukref03 est92 est97 estonia1992 estonia1997 feh2010
  fehmarnbeltdatum2010 gdbd2009 gdm2000 geodeticdatumofmalaysia2000 geodezicheskayasistemakoordinat2011
  georgiageodeticdatum gr96 greenland1996 greenlandreference19961996 greenlandreference19962021
  greenlandreference1996ensemble gsk2011 hartebeesthoek1994 hartebeesthoek94 hongkonggeodetic htrs96 igd05
  igm1995 igm95 igrs ikbd92 iraqigeospatialreferencesystem iraqkuwaitboundary1992
  iraqkuwaitboundarydatum1992 irenet95 islandsnet1993 islandsnet2004 islandsnet2016 islandsnetwork1993
  islandsnetwork2004 isn2004 isn2016 isn93 israelgeodeticdatum2005 israeligeodeticdatum2005
  istitutogeograficomilitaire1995 jad2001 jamaica2001 japanesegeodeticdatum2000 japanesegeodeticdatum2011
  jgd2000 jgd2011 kazakhstanterrestrialreferenceframe2023 kgd2002
  kingdomofsaudiarabiageodeticreferenceframe2017 koreageodeticdatum2002 korean1995 koreandatum1995
  koreangeodeticdatum2002 kosovaref01 kosovoreferencesystem2001 ksagrf17 kyrg06 kyrgyzrepublic2006
  kyrgyzstangeodeticdatum2006 latvia1992 latviancoordinatesystem2020 latviangeodeticcoordinatesystem1992
  liberiareferenceframe2021 libref21 lithuania1994 lks2020 lks92 lks94 ltf2004g lyonturinferroviaire2004
  macao2008 macaogeodeticdatum2008 macariosolis magna marcogeodesiconacional margen mauritania1999
  mayottegeodeticreferenceframe2023 mexicandatumof1993 moldref99 momraterrestrialreferenceframe2000 moznet
  mtrf2000 nakhleghanem natrf2022 newzealandgeodeticdatum2000 northamericanterrestrialreferenceframeof2022
  nzgd2000 omannationalgeodeticdatum2014 omannationalgeodeticdatum2017 ongd14 ongd17
  papuanewguineageodeticdatum1994 peru96 pitcairn2006 png94 popularvisualisationdatum posgar
  posicionesgeodesicasargentinas ptra08 qaztrf23 rdn2008 redgeodesicadecanarias1995
  redgeodesicaparamineriaenchile redgeodesicavenezolana redgeomin referencesystemdeangola2013 regcan95
  regven reseaudereferencedesantillesfrancaises1991 reseaugeodesiquedelapolynesiefrancaise
  reseaugeodesiquedelardc2005 reseaugeodesiquedelareunion1992 reseaugeodesiquedemayotte2004
  reseaugeodesiquedenouvellecaledonie199193 reseaugeodesiquedenouvellecaledonie2015
  reseaugeodesiquedenouvellecaledonie9193 reseaugeodesiquedesaintpierreetmiquelon2006
  reseaugeodesiquedesantillesfrancaises2009 reseaugeodesiquedesterresaustralesetantarctiquesfrancaises2007
  reseaugeodesiquedestpierreetmiquelon2006 reseaugeodesiquedewallisetfutuna1996
  reseaugeodesiquefrancais1993 reseaugeodesiquefrancaisguyane1995 retedinamicanazionale2008 rgaf09 rgf1993
  rgf93 rgfg1995 rgfg95 rgm04 rgm23 rgnc15 rgnc9193 rgpf rgr1992 rgr92 rgrdc2005 rgsh2020 rgspm06 rgtaaf07
  rgwf96 rosssearegiongeodeticdatum2000 rraf1991 rsao13 rsrgd2000 serbianreferencenetwork1998
  serbianspatialreferencesystem2000 sgnpmarcariosolis shgd2015
  sistemageodesiconacionaldepanamamacariosolis sistemreferensigeospasialindonesia2013 slovenia1996
  sloveniageodeticdatum1996 sonatrachreferenceframe2020 sref98 srgi2013 sthelenageodeticdatum2015
  sthelenatritan svy21 sweref99 swissterrestrialreferencesystem1995 swisstrf1995 taiwandatum1997 tgd2005
  tongageodeticdatum2005 turef turkishnationalreferenceframe twd1997 twd97 ugandageodeticreferenceframe
  ugrf uzbekistangeodeticdatum2024 uzgd2024 yemennationalgeodeticnetwork1996 yemenngn1996 yemenngn96`
  .trim()
  .split(/\s+/);

export function isGeocentricDatum(written: string): boolean {
  const name = written
    .toLowerCase()
    .replace(/^(d|gcs)_/, '')
    .replace(/[^a-z0-9]/g, '');
  // As in "Unknown based on WGS 84 ellipsoid".
  if (name.includes('basedon')) return false;
  return FAMILIES.test(name) || NATIONAL.some((start) => name.startsWith(start));
}

/** Railways' own frames, which only a grid file ties to the Earth, and systems that state no datum. */
const LOCAL_FRAMES = new Set([
  4019, 4031, 4032, 4033, 9299, 9300, 9364, 9367, 9372, 9373, 9384, 9387, 9453, 9456, 9739, 9741, 9758, 9761,
  9763, 9766, 9866, 9869, 9871, 9880, 9939, 9943, 9964, 9967, 9969, 9972, 9974, 9977, 10175, 10183, 10185,
  10188, 10191, 10194, 10196, 10199, 10204, 10207, 10209, 10212, 10214, 10217, 10219, 10222, 10224, 10227,
  10229, 10235, 10237, 10240, 10272, 10275, 10277, 10280, 10468, 10471, 10623, 10626, 10628, 10632, 10849,
  10851, 10860, 10863, 20002, 20033,
]);

/** Codes issued after that version of the dataset. */
const UNCHECKED = { first: 10_991, last: 19_999 };

/** For a system on a modern ellipsoid that has no shift in the table of datums. */
export function isGeocentricCode(code: number): boolean {
  return !LOCAL_FRAMES.has(code) && (code < UNCHECKED.first || code > UNCHECKED.last);
}
