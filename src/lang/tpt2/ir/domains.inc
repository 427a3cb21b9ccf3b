// The constants that an argument allows: a range, or words separated by spaces.
{"0-1", "", 0, 1},
{"craft",
 "chip.basic chip.advanced chip.hitech chip.nano chip.quantum chip hammer sapling.rubber sapling.void "
 "dust.rainbow cable.insulated plate motor pump block plate.stack lump producer.town "
 "producer.statueofcubos producer.workshop producer.shipyard producer.laboratory "
 "producer.constructionFirm producer.mine producer.powerplant producer.arcade producer.headquarters "
 "producer.tradingpost producer.museum producer.factory producer.exoticgems producer.gems "
 "booster.acceleration booster.machines booster.production.regular booster.resource.drops "
 "booster.trees pumpkin.stack pumpkin.producer machine.oven machine.assembler machine.refinery "
 "machine.crusher machine.cutter machine.presser machine.mixer machine.transportbelt machine.shaper "
 "machine.boiler"},
{"currency",
 "gameTokens town.resources gems gems.exotic powerplant.resources mine.resources factory.resources "
 "headquarters.resources arcade.resources laboratory.resources shipyard.resources "
 "tradingpost.resources workshop.resources museum.resources constructionFirm.resources "
 "statueofcubos.resources halloween.pumpkins halloween.souls halloween.blood christmas.cookies "
 "christmas.presents christmas.reindeers.trained christmas.reindeers.milk christmas.reindeers.raw "
 "christmas.milk christmas.trees christmas.wrappings christmas.toys christmas.candy time.offline "
 "crates"},
{"difficulty", "easy medium hard insane nightmare impossible"},
{"dig", "", 0, 3},
{"elementAll", "fire water earth air nature light darkness electricity universal neutral"},
{"elementMarket", "fire water earth air nature light darkness electricity universal"},
{"entityType", "Chest Bomb Rock Door Enemy Elite Mimic"},
{"eraDivider", "damage health"},
{"inv", "inventory loadout combinator cuboscube"},
{"item",
 "plate.rubber plate.rainbow essence.void circuit wire screw pipe ring block.dense plate.dense "
 "plate.circuit pumpkin.plate pumpkin.carved pumpkin.anti chip.basic chip.advanced chip.hitech "
 "chip.nano chip.quantum chip hammer sapling.rubber sapling.void dust.rainbow cable.insulated plate "
 "motor pump block plate.stack lump producer.town producer.statueofcubos producer.workshop "
 "producer.shipyard producer.laboratory producer.constructionFirm producer.mine producer.powerplant "
 "producer.arcade producer.headquarters producer.tradingpost producer.museum producer.factory "
 "producer.exoticgems producer.gems booster.acceleration booster.machines booster.production.regular "
 "booster.resource.drops booster.trees pumpkin.stack pumpkin.producer machine.oven machine.assembler "
 "machine.refinery machine.crusher machine.cutter machine.presser machine.mixer machine.transportbelt "
 "machine.shaper machine.boiler rubber ingot.rainbow cable ore dust ingot rod pumpkin"},
{"keyItem",
 "map emeraldMap compass ultraKey lantern eodArmor thornsArmor bootsHaste bootsPhasing leechSword "
 "impaler manaReaver hammer holyBomb market bookSpells bag masterSword masterArmor"},
{"machine", "oven assembler refinery crusher cutter presser mixer shaper boiler"},
{"marketItem", "eodArmor thornsArmor bootsPhasing leechSword impaler manaReaver hammer holyBomb bookSpells"},
{"minetab", "", 1, 12},
{"optionId",
 "accessibility.photosensitivity ai.disableOnImport ai.hideActiveScripts ai.hideGlobalVariables "
 "boosts.global citizenName.show cloudService debugging.useFallbackLanguage discord.activity.enabled "
 "dynamicLighting gfx.floatingtext onlineServices rendering.stopUnfocused tooltips.modules "
 "tower.range.show towertesting.start.paused ui.dynamicScaling weather.show"},
{"produce",
 "rubber dust.rainbow ingot.rainbow cable ore dust ingot plate block plate.stack rod lump pumpkin "
 "pumpkin.stack"},
{"region",
 "forest desert winter underground volcano highmountain jungle metallicruins beach ocean neutral "
 "darkrealm heaven universe chaos"},
{"scroll", "", -HUGE_VAL, 1},
{"sellx", "", 0, 18},
{"selly", "", 0, 12},
{"software",
 "software.autoskip software.wavestreaming software.wavesurge software.criticalWavejump "
 "software.wavemomentum software.wavestorm software.wavepersistence software.waveinstability "
 "software.wavevortex software.wavecatalyst software.waveendurance software.newbounds "
 "software.wavemarathon software.wavecompression software.erasurge software.eraburst software.eraswirl"
 " software.wavehorizon software.nobounds software.eratunneling software.wavebreach software.wavefloor"
 " software.erafloor software.erahorizon software.waverestart software.infinityhorizon"},
{"spell", "identifyRoom manaArmor"},
{"tier", "", 1, 10},
{"window",
 "towertesting tradingpost powerplant factory laboratory shipyard workshop arcade museum headquarters "
 "constructionfirm statueofcubos mine"},
{"workerGroup", "", 0, 5},
{"workerTask",
 "shipyard.shipping task.powerplant.replace task.powerplant.restart task.dyson.construct "
 "task.towertesting.upgrade task.towertesting.upgradeEra task.arcade.playLuckyWheel "
 "task.arcade.playJumble task.museum.buycombine task.museum.buyoffshore task.workshop.era.research "
 "task.workshop.era.experiment task.workshop.era.essence task.laboratory.prestige "
 "task.laboratory.nature.water task.laboratory.neutral.expand task.laboratory.water.freeze "
 "task.laboratory.darkness.search task.laboratory.gems.spin task.laboratory.gems.stack "
 "task.laboratory.exotic.gift task.construct task.construct.gems task.construct.exotics "
 "task.mine.drill task.mine task.mine.asteroid task.claim.asteroid task.scan.asteroid "
 "task.tradingpost.trading factory.oreManagement factory.upTiering factory.downTiering "
 "factory.refiningManagement factory.dissolveManagement factory.treeHarvesting"},
